/** Hands run directories to Slurm, as jobs that outlast its time limit. */
@NullMarked
package spfc.cli.slurm;

import org.jspecify.annotations.NullMarked;
