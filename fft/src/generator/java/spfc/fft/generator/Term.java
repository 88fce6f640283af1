package spfc.fft.generator;

import java.util.List;

/**
 * A real vector in the code being generated, times a constant that is not yet applied. Deferring
 * the constant lets a later addition absorb it in one multiply-add, so that a rotation by a known
 * angle takes two instructions instead of four.
 *
 * @param value the statement that computes the vector
 */
record Term(LoopBody body, int value, double scale) {
  Term times(double factor) {
    return new Term(body, value, scale * factor);
  }

  Term plus(Term other) {
    if (other.scale == 0 || scale == 0) {
      return scale == 0 ? other : this;
    }
    if (other.leads(this)) {
      return other.plus(this);
    }
    double ratio = other.scale / scale;
    Term sum;
    if (Math.abs(ratio) == 1) {
      sum = body.compute(ratio > 0 ? "%s.add(%s)" : "%s.sub(%s)", value, other.value);
    } else {
      sum = body.scaleAdd(other.value, ratio, value);
    }
    return sum.times(scale);
  }

  /** {@code this + other} and {@code this − other}. */
  List<Term> plusAndMinus(Term other) {
    if (body.dialect == Dialect.FUSED || Math.abs(scale) == Math.abs(other.scale)) {
      return List.of(plus(other), plus(other.times(-1)));
    }
    return leads(other) ? plusAndMinus(other.scaledAs(this)) : scaledAs(other).plusAndMinus(other);
  }

  /**
   * This value, multiplied out so far that its constant is that of {@code other}, up to the sign.
   */
  private Term scaledAs(Term other) {
    return body.scale(value, Math.abs(scale / other.scale))
        .times(Math.copySign(other.scale, scale));
  }

  Term times(Term factor) {
    return body.compute("%s.mul(%s)", applied(), factor.applied());
  }

  /** {@code this·factor + addend}. */
  Term timesPlus(Term factor, Term addend) {
    return body.multiplyAdd(applied(), factor.applied(), addend.applied());
  }

  /** The statement that holds the whole value, constant included. */
  int applied() {
    return scale == 1 ? value : body.scale(value, scale).value;
  }

  /**
   * Whether a sum with {@code other} keeps this term's constant as its own. A constant of ±1 is
   * preferred, and else the larger one, which keeps the ratio of the two below 1.
   */
  private boolean leads(Term other) {
    if (Math.abs(scale) == Math.abs(other.scale)) {
      return scale > other.scale;
    }
    return Math.abs(other.scale) != 1
        && (Math.abs(scale) == 1 || Math.abs(scale) > Math.abs(other.scale));
  }
}
