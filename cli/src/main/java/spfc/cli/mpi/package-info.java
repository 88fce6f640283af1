/** The system's MPI, which is loaded only for {@code --mpi}, and the job of ranks on it. */
@NullMarked
package spfc.cli.mpi;

import org.jspecify.annotations.NullMarked;
