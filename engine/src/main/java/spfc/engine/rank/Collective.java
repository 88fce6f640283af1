package spfc.engine.rank;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Work that all ranks do together, each on its own part. The first rank sends it to the others, so
 * as a lambda it may capture only numbers, strings, arrays of those and serialisable records.
 *
 * @param <T> the result, of which the first rank's is returned
 * @param <X> what it may throw
 */
@FunctionalInterface
public interface Collective<T extends @Nullable Object, X extends Throwable> extends Serializable {
  /** Does one rank's part, on what that rank holds. */
  T run(Holdings own) throws X;
}
