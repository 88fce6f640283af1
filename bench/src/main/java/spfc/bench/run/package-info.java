/** Whole runs, beside the C baseline, and their restarts. */
@NullMarked
package spfc.bench.run;

import org.jspecify.annotations.NullMarked;
