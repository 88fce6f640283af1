/** What this machine can do at best, and how near the engine comes. */
@NullMarked
package spfc.bench.limit;

import org.jspecify.annotations.NullMarked;
