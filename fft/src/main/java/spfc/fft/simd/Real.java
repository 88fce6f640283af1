package spfc.fft.simd;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a {@code double} that is a {@code float} in the single-precision twin of its class, or a
 * {@code long} of the same size that is an {@code int} there. All other numbers stay as they are.
 */
@Retention(RetentionPolicy.SOURCE)
@Target(ElementType.TYPE_USE)
public @interface Real {}
