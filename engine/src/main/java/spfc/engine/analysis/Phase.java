package spfc.engine.analysis;

/** What a field holds. */
public enum Phase {
  /** No pattern, or only a ripple, thermal fluctuations or what is left of a melted crystal. */
  MELT,
  /** A pattern of ridges without atoms: stripes in 2D, sheets or rods in 3D. */
  STRIPES,
  /** Atoms, in some or all of the box, however disordered. */
  CRYSTAL
}
