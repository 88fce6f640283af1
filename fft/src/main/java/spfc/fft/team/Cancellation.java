package spfc.fft.team;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets long work be abandoned. Every pass of a {@link Team} checks between its tiles. Interrupting
 * the thread would not do, since that closes the files which it has open, and so drops their locks.
 */
public final class Cancellation {
  private static final ScopedValue<BooleanSupplier> REQUESTED = ScopedValue.newInstance();

  private Cancellation() {}

  /**
   * Does {@code work}, which throws {@link CancellationException} soon after {@code requested}
   * becomes true.
   */
  public static <T extends @Nullable Object, X extends Throwable> T when(
      BooleanSupplier requested, ScopedValue.CallableOp<T, X> work) throws X {
    return ScopedValue.where(REQUESTED, requested).call(work);
  }

  /** Does {@code work} to its end, even within work that may be abandoned. */
  public static <T extends @Nullable Object, X extends Throwable> T never(
      ScopedValue.CallableOp<T, X> work) throws X {
    return when(() -> false, work);
  }

  /** Throws {@link CancellationException} if this thread's work is to be abandoned. */
  public static void check() {
    if (REQUESTED.isBound() && REQUESTED.get().getAsBoolean()) {
      throw new CancellationException();
    }
  }
}
