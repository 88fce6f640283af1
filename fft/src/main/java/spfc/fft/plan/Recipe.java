package spfc.fft.plan;

/** How to transform one length: plain data, which prints as a nested expression. */
public sealed interface Recipe {
  /** The length that this recipe transforms. */
  int length();

  /** One straight-line butterfly, or nothing at all for length 1. */
  record Leaf(int length) implements Recipe {
    @Override
    public String toString() {
      return String.valueOf(length);
    }
  }

  /** The p/p² split: one transform {@code major} of length N/p, and p² − p of length N/p². */
  record SplitRadix(int p, Recipe major, Recipe minor) implements Recipe {
    @Override
    public int length() {
      return p * major.length();
    }

    @Override
    public String toString() {
      return "split-radix-" + p + "/" + p * p + "(" + length() + ")";
    }
  }

  /** Transforms {@code outer} across blocks, twiddle factors, then {@code inner} on each block. */
  record CooleyTukey(Recipe outer, Recipe inner) implements Recipe {
    @Override
    public int length() {
      return outer.length() * inner.length();
    }

    @Override
    public String toString() {
      return "cooley-tukey(" + outer + ", " + inner + ")";
    }
  }

  /**
   * A transform for coprime lengths: {@code outer} across blocks, then {@code inner} on each block.
   * A permutation takes the place of twiddle factors.
   */
  record GoodThomas(Recipe outer, Recipe inner) implements Recipe {
    @Override
    public int length() {
      return outer.length() * inner.length();
    }

    @Override
    public String toString() {
      return "good-thomas(" + outer + ", " + inner + ")";
    }
  }

  /** A prime length, as a cyclic convolution that is shorter by one. */
  record Rader(Recipe convolution) implements Recipe {
    @Override
    public int length() {
      return convolution.length() + 1;
    }

    @Override
    public String toString() {
      return "rader(" + length() + ", " + convolution + ")";
    }
  }

  /** Any length, as a cyclic convolution of at least {@code 2·length − 1} points. */
  record Bluestein(int length, Recipe convolution) implements Recipe {
    @Override
    public String toString() {
      return "bluestein(" + length + ", " + convolution + ")";
    }
  }
}
