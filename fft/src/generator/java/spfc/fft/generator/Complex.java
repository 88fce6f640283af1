package spfc.fft.generator;

import java.util.List;

/** A complex vector in the code being generated. */
record Complex(Term real, Term imaginary) {
  Complex plus(Complex other) {
    return new Complex(real.plus(other.real), imaginary.plus(other.imaginary));
  }

  /** {@code this + other} and {@code this − other}. */
  Complex[] plusAndMinus(Complex other) {
    List<Term> reals = real.plusAndMinus(other.real);
    List<Term> imaginaries = imaginary.plusAndMinus(other.imaginary);
    return Butterflies.row(2, index -> new Complex(reals.get(index), imaginaries.get(index)));
  }

  Complex timesI() {
    return new Complex(imaginary.times(-1), real);
  }

  Complex times(double factor) {
    return new Complex(real.times(factor), imaginary.times(factor));
  }

  /** The product with the constant {@code cosine + i·sine}. */
  Complex times(double cosine, double sine) {
    return times(cosine).plus(timesI().times(sine));
  }

  /** The product with a factor that is known only at run time. */
  Complex times(Twiddle factor) {
    return new Complex(
        real.timesPlus(factor.cosine, imaginary.times(factor.negatedSine)),
        real.timesPlus(factor.sine, imaginary.times(factor.cosine)));
  }

  /** A twiddle factor. The sine comes with both signs, since a load is cheaper than a negation. */
  record Twiddle(Term cosine, Term sine, Term negatedSine) {}
}
