package spfc.engine.form;

import java.util.List;

/** A kernel in closed form, which vector code can evaluate afresh whenever the box changes. */
public sealed interface KernelForm {
  /** {@code L = Π((qⱼ² − k²)² + rⱼ) − ε}. */
  record Wells(List<Double> waveNumbers, List<Double> offsets, double epsilon)
      implements KernelForm {}

  /** {@code L = 1 − max hⱼ·exp(−(k − qⱼ)²/(2·wⱼ²))}. */
  record Peaks(List<Double> waveNumbers, List<Double> heights, List<Double> widths)
      implements KernelForm {}

  /** A free energy that knows the form of its kernel. */
  interface Known {
    /** The form. */
    KernelForm form();
  }
}
