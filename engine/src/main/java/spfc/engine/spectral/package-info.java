/**
 * Fourier collocation: how modes and points are laid out, and the parallel passes between them.
 * Lanes, tiles and offsets stay in this package and in the kernels that it calls.
 */
@NullMarked
package spfc.engine.spectral;

import org.jspecify.annotations.NullMarked;
