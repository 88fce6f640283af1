/** Perfect crystals and their boundaries, as minima of the energy. */
@NullMarked
package spfc.engine.statics;

import org.jspecify.annotations.NullMarked;
