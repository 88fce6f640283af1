/** The algorithms, one to a file, each turning its recipe into passes over a tile. */
@NullMarked
package spfc.fft.algorithm;

import org.jspecify.annotations.NullMarked;
