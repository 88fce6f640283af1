/** How rows and columns become tiles of pencils. */
@NullMarked
package spfc.fft.pencil;

import org.jspecify.annotations.NullMarked;
