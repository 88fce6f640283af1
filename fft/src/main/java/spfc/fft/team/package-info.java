/** Parallel passes. */
@NullMarked
package spfc.fft.team;

import org.jspecify.annotations.NullMarked;
