/** How whole runs gain from more cores: measured on this machine, and projected. */
@NullMarked
package spfc.bench.scaling;

import org.jspecify.annotations.NullMarked;
