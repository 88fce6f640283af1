/** What to solve: the model, the scheme and the stages. */
@NullMarked
package spfc.engine.problem;

import org.jspecify.annotations.NullMarked;
