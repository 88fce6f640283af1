package spfc.cli.run;

/** The wall-clock time since it was made. */
final class Stopwatch {
  private final long start = System.nanoTime();

  long nanos() {
    return System.nanoTime() - start;
  }

  double seconds() {
    return nanos() / 1e9;
  }
}
