/**
 * The processes that share one field, and what passes between them. MPI itself is behind {@code
 * Transport}, outside this package.
 */
@NullMarked
package spfc.engine.rank;

import org.jspecify.annotations.NullMarked;
