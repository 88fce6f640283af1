/** Real transforms, beside those of other libraries. */
@NullMarked
package spfc.bench.transform;

import org.jspecify.annotations.NullMarked;
