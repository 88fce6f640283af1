/** The processes that share one field, and what passes between them. It knows no MPI. */
@NullMarked
package spfc.engine.rank;

import org.jspecify.annotations.NullMarked;
