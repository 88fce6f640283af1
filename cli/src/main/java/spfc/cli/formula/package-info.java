/** Formulas in x, y and z, which are arithmetic and can run nothing else. */
@NullMarked
package spfc.cli.formula;

import org.jspecify.annotations.NullMarked;
