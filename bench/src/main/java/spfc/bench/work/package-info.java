/** What adaptive steps save. */
@NullMarked
package spfc.bench.work;

import org.jspecify.annotations.NullMarked;
