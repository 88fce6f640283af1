/** Periodic grids and the fields on them. */
@NullMarked
package spfc.engine.field;

import org.jspecify.annotations.NullMarked;
