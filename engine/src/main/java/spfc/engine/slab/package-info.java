/** The parallel walk over a field's rows, which all work outside the steps shares. */
@NullMarked
package spfc.engine.slab;

import org.jspecify.annotations.NullMarked;
