package spfc.bench.transform;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.Optional;

/** The installed FFTW with {@code FFTW_MEASURE}, through the foreign-function API. */
@SuppressWarnings("restricted")
final class FftwRoundTrip extends NativeRoundTrip {
  private static final int FFTW_MEASURE = 0;
  private static final Optional<SymbolLookup> LIBRARY = find();
  private static final FunctionDescriptor PLAN =
      FunctionDescriptor.of(ADDRESS, JAVA_INT, ADDRESS, ADDRESS, ADDRESS, JAVA_INT);
  private static final FunctionDescriptor USE_PLAN = FunctionDescriptor.ofVoid(ADDRESS);

  private final Function execute = Function.named("fftw_execute", USE_PLAN);
  private final Object forward;
  private final Object inverse;

  FftwRoundTrip(int[] shape, int threads) {
    super(shape);
    if (threads > 1) {
      Function.named("fftw_init_threads", FunctionDescriptor.of(JAVA_INT)).call();
      Function.named("fftw_plan_with_nthreads", FunctionDescriptor.ofVoid(JAVA_INT)).call(threads);
    }
    MemorySegment sides = arena.allocateFrom(JAVA_INT, shape);
    forward =
        Function.named("fftw_plan_dft_r2c", PLAN)
            .call(shape.length, sides, samples, spectrum, FFTW_MEASURE);
    inverse =
        Function.named("fftw_plan_dft_c2r", PLAN)
            .call(shape.length, sides, spectrum, results, FFTW_MEASURE);
  }

  static boolean isInstalled() {
    return LIBRARY.isPresent();
  }

  /** Finds FFTW's OpenMP library, which loads the serial one too. */
  private static Optional<SymbolLookup> find() {
    for (String name : List.of("libfftw3_omp.so.3", System.mapLibraryName("fftw3_omp"))) {
      try {
        return Optional.of(SymbolLookup.libraryLookup(name, Arena.global()));
      } catch (IllegalArgumentException absent) {
        // Try the next name.
      }
    }
    return Optional.empty();
  }

  @Override
  public void forward() {
    execute.call(forward);
  }

  @Override
  public void inverse() {
    execute.call(inverse);
  }

  @Override
  public void close() {
    Function destroy = Function.named("fftw_destroy_plan", USE_PLAN);
    destroy.call(forward);
    destroy.call(inverse);
    arena.close();
  }

  /** A function of FFTW. A call costs under a microsecond; the shortest transform takes 100. */
  private record Function(MethodHandle handle) {
    static Function named(String name, FunctionDescriptor type) {
      return new Function(
          Linker.nativeLinker().downcallHandle(LIBRARY.orElseThrow().findOrThrow(name), type));
    }

    Object call(Object... arguments) {
      try {
        return handle.invokeWithArguments(arguments);
      } catch (Throwable failure) {
        throw new IllegalStateException(failure);
      }
    }
  }
}
