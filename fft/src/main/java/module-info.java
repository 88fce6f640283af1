import org.jspecify.annotations.NullMarked;

/** Fast Fourier transforms on the Vector API. */
@NullMarked
module spfc.fft {
  requires static transitive org.jspecify;
  requires jdk.incubator.vector;

  exports spfc.fft;
}
