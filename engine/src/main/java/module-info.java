import org.jspecify.annotations.NullMarked;

/** Simulation and analysis of phase field crystals. */
@NullMarked
module spfc.engine {
  requires static transitive org.jspecify;
  requires jdk.incubator.vector;
  requires spfc.fft;

  exports spfc.engine;
  exports spfc.engine.analysis;
  exports spfc.engine.field;
  exports spfc.engine.initial;
  exports spfc.engine.problem;
}
