package spfc.fft.generator;

/**
 * How a butterfly spends its multiplications. {@code Kernel} picks the one that suits the machine.
 */
enum Dialect {
  /** Every product is part of a multiply-add, which takes the fewest operations. */
  FUSED("Fused"),

  /**
   * A product that is both added and subtracted is formed once. A multiply-add overwrites an
   * operand, so two of them need a copy and more registers; and AMD's Zen adds on pipes of its own.
   */
  SHARED("Shared"),

  /** As {@link #SHARED}, for processors that have no multiply-add. */
  UNFUSED("Unfused");

  /** What the names of its kernels begin with. */
  final String prefix;

  Dialect(String prefix) {
    this.prefix = prefix;
  }
}
