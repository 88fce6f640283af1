/** Benchmarks of single steps. */
@NullMarked
package spfc.bench.step;

import org.jspecify.annotations.NullMarked;
