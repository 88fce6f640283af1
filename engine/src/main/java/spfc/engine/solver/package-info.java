/** The nonlinear solve within one step. */
@NullMarked
package spfc.engine.solver;

import org.jspecify.annotations.NullMarked;
