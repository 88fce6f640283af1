package spfc.cli.mpi;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import spfc.cli.directory.Writer;
import spfc.cli.support.InputException;

/**
 * An MPI library, with what differs between its two binary interfaces. In Open MPI a handle is the
 * address of a symbol; in MPICH and its descendants it is a 32-bit number.
 */
@SuppressWarnings("restricted")
final class Library {
  /**
   * The environment variables that keep MPI libraries from taking over the signals that the JVM
   * needs, or that stop a run.
   */
  private static final Map<String, String> WITHOUT_SIGNALS =
      Map.of(
          "UCX_ERROR_SIGNALS", "",
          "UCX_DEBUG_SIGNO", "0",
          "IPATH_NO_BACKTRACE", "1",
          "HFI_NO_BACKTRACE", "1",
          "OMPI_MCA_opal_signal", "");

  /** A function that returns an error code, and whose arguments are all given as longs. */
  @FunctionalInterface
  interface Function {
    /** Throws {@link IllegalStateException} if the code is not 0. */
    void call(long... arguments);
  }

  final String name;
  final ValueLayout handle;
  final long world;
  final long bytes;
  final long inPlace;
  final long noStatuses;
  private final SymbolLookup symbols;

  private Library(String name, SymbolLookup symbols) {
    this.name = name;
    this.symbols = symbols;
    boolean openMpi = symbols.find("ompi_mpi_comm_world").isPresent();
    if (!openMpi && symbols.find("MPIR_Dup_fn").isEmpty()) {
      throw new InputException(
          name
              + " is neither Open MPI nor of the MPICH family; name one of those in SPFC_MPI_LIBRARY");
    }
    handle = openMpi ? JAVA_LONG : JAVA_INT;
    world = openMpi ? symbols.findOrThrow("ompi_mpi_comm_world").address() : 0x44000000;
    bytes = openMpi ? symbols.findOrThrow("ompi_mpi_byte").address() : 0x4c00010d;
    inPlace = openMpi ? 1 : -1;
    noStatuses = openMpi ? 0 : 1;
  }

  /** Loads the first of some libraries that the system finds. */
  static Library load(List<String> names) {
    keepSignals();
    for (String name : names) {
      try {
        return new Library(name, SymbolLookup.libraryLookup(name, Arena.global()));
      } catch (IllegalArgumentException _) {
        // The system lacks this library, so try the next.
      }
    }
    throw new InputException(
        "--mpi needs an MPI library, but %s cannot load %s; load the site's MPI module, add its directory to LD_LIBRARY_PATH, or give the library's path in SPFC_MPI_LIBRARY"
            .formatted(Writer.THIS_HOST, String.join(" or ", names)));
  }

  /**
   * Sets the environment variables that keep MPI from taking over signals, before a library reads
   * them as it loads. A variable that the user has set is left alone.
   */
  private static void keepSignals() {
    Linker.nativeLinker()
        .defaultLookup()
        .find("setenv")
        .map(address -> bind("setenv", address, JAVA_LONG, JAVA_LONG, JAVA_INT))
        .ifPresent(
            setenv -> {
              // A confined arena's segments would pollute the type profile that the kernels share.
              try (var arena = Arena.ofShared()) {
                WITHOUT_SIGNALS.forEach(
                    (key, value) ->
                        setenv.call(
                            arena.allocateFrom(key).address(),
                            arena.allocateFrom(value).address(),
                            0));
              }
            });
  }

  /** A function by its name, and a letter for each parameter: pointer, int or handle. */
  Function function(String function, String parameters) {
    return bind(
        function,
        symbols
            .find(function)
            .orElseThrow(
                () -> new InputException(name + " lacks " + function + "; spfc needs MPI 3")),
        parameters
            .chars()
            .mapToObj(kind -> kind == 'p' ? JAVA_LONG : kind == 'i' ? JAVA_INT : handle)
            .toArray(MemoryLayout[]::new));
  }

  private static Function bind(String name, MemorySegment address, MemoryLayout... parameters) {
    MethodHandle spread =
        MethodHandles.explicitCastArguments(
                Linker.nativeLinker()
                    .downcallHandle(address, FunctionDescriptor.of(JAVA_INT, parameters)),
                MethodType.methodType(
                    int.class, Collections.nCopies(parameters.length, long.class)))
            .asSpreader(long[].class, parameters.length);
    return arguments -> {
      int code;
      try {
        code = (int) spread.invokeExact(arguments);
      } catch (Throwable failure) {
        throw new IllegalStateException("cannot call " + name, failure);
      }
      if (code != 0) {
        throw new IllegalStateException(name + " failed with code " + code);
      }
    };
  }
}
