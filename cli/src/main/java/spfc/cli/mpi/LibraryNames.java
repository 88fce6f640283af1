package spfc.cli.mpi;

import static java.util.Comparator.comparingLong;

import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Which MPI libraries to try, and in what order, to find the one that goes with the launcher. */
final class LibraryNames {
  private static final List<String> OPEN_MPI = List.of("libmpi.so.40");

  /**
   * The names of MPICH's library. Debian's own comes last, since a site that installs another MPI
   * means that one to be used.
   */
  private static final List<String> MPICH =
      List.of("libmpi.so.12", "libmpi_cray.so.12", "libmpich.so.12");

  private static final Pattern SYSTEM_DIRECTORY =
      Pattern.compile("(/usr)?/lib(64)?(/\\w+-linux-gnu)?/*");

  private LibraryNames() {}

  /** The names for a process with these environment variables, the likeliest first. */
  static List<String> of(Map<String, String> variables) {
    String chosen = variables.getOrDefault("SPFC_MPI_LIBRARY", "");
    if (!chosen.isEmpty()) {
      return List.of(chosen);
    }
    if (variables.containsKey("OMPI_COMM_WORLD_SIZE")) {
      return OPEN_MPI;
    }
    String path = variables.getOrDefault("LD_LIBRARY_PATH", "");
    return (variables.containsKey("PMI_SIZE") || variables.containsKey("PMI_PORT")
            ? Stream.concat(inOrderOf(path, MPICH.stream()), OPEN_MPI.stream())
            : inOrderOf(path, Stream.concat(OPEN_MPI.stream(), MPICH.stream())))
        .toList();
  }

  /** Puts first the libraries that a site's module has added to the library path. */
  private static Stream<String> inOrderOf(String path, Stream<String> names) {
    List<String> directories =
        Stream.of(path.split(":", -1))
            .filter(directory -> !directory.isEmpty())
            .filter(SYSTEM_DIRECTORY.asMatchPredicate().negate())
            .toList();
    return names.sorted(
        comparingLong(
            name ->
                directories.stream()
                    .takeWhile(directory -> !new File(directory, name).exists())
                    .count()));
  }
}
