/** What this machine's vectors are. */
@NullMarked
package spfc.fft.simd;

import org.jspecify.annotations.NullMarked;
