/** Real and complex Fourier transforms of off-heap arrays. */
@NullMarked
package spfc.fft;

import org.jspecify.annotations.NullMarked;
