/** Draws the plots of the documentation as SVG, which needs neither a display nor fonts. */
@NullMarked
package spfc.bench.plot;

import org.jspecify.annotations.NullMarked;
