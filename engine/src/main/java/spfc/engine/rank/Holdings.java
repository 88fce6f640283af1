package spfc.engine.rank;

import java.util.ArrayList;
import java.util.List;

/**
 * The objects that one rank brings to a {@link Collective}, by type. The first rank names its own
 * in each call. The others have the newest of each type that a collective has kept.
 */
public final class Holdings {
  private final Ranks ranks;
  private final List<Object> objects;

  Holdings(Ranks ranks, Object... objects) {
    this.ranks = ranks;
    this.objects = new ArrayList<>(List.of(objects));
  }

  /** The ranks, of which this is one. */
  public Ranks ranks() {
    return ranks;
  }

  /** This rank's object of a type. */
  public <T> T get(Class<T> type) {
    for (Object object : objects) {
      if (type.isInstance(object)) {
        return type.cast(object);
      }
    }
    throw new IllegalStateException("rank " + ranks.part().rank() + " holds no " + type);
  }

  /** Keeps an object for later collectives, in place of any of its class, and returns it. */
  public <T> T keep(T object) {
    objects.removeIf(object.getClass()::isInstance);
    objects.add(object);
    return object;
  }
}
