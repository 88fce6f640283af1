import org.jspecify.annotations.NullMarked;

/** Fast Fourier transforms on the Vector API. */
@NullMarked
@SuppressWarnings("module") // The engine is compiled later.
module spfc.fft {
  requires static transitive org.jspecify;
  requires jdk.incubator.vector;
  requires jdk.management;

  exports spfc.fft;

  // The engine fuses its own work into the passes. These packages may change in any release.
  exports spfc.fft.algorithm to
      spfc.engine;
  exports spfc.fft.kernel to
      spfc.engine;
  exports spfc.fft.pencil to
      spfc.engine;
  exports spfc.fft.simd to
      spfc.engine;
  exports spfc.fft.team to
      spfc.engine;
}
