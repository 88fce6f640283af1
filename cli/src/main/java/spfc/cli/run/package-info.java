/** Takes a run from its start or a checkpoint to its end, or to a stop that it can resume from. */
@NullMarked
package spfc.cli.run;

import org.jspecify.annotations.NullMarked;
