/** Which algorithm transforms which length. */
@NullMarked
package spfc.fft.plan;

import org.jspecify.annotations.NullMarked;
