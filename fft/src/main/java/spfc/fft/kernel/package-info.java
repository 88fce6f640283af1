/** The vector loops of a transform. */
@NullMarked
package spfc.fft.kernel;

import org.jspecify.annotations.NullMarked;
