/** The comparison of this checkout's speed with that of an earlier commit. */
@NullMarked
package spfc.bench.guard;

import org.jspecify.annotations.NullMarked;
