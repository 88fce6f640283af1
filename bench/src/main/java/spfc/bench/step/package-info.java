/** JMH benchmarks of the engine. */
@NullMarked
package spfc.bench.step;

import org.jspecify.annotations.NullMarked;
