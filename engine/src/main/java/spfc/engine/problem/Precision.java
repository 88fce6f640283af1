package spfc.engine.problem;

/**
 * The size of the numbers in a run's transforms, spectra and files. The time, the mean, sums and
 * energies are doubles in either, and so is a {@link spfc.engine.field.Field}.
 */
public enum Precision {
  /** 64 bits. */
  DOUBLE,
  /** 32 bits, which take half the memory and about half the time. */
  SINGLE;

  /** The size of a number. */
  public int bytes() {
    return this == DOUBLE ? Double.BYTES : Float.BYTES;
  }

  /** The solver's tolerance in fixed steps, where the problem gives none. */
  public double defaultTolerance() {
    return this == DOUBLE ? 1e-10 : 1e-6;
  }
}
