package spfc.engine.rank;

import java.util.ArrayList;
import java.util.List;

/**
 * The objects that one rank brings to a {@link Collective}, looked up by type. The first rank
 * passes its objects in each call. Every other rank has the newest object of each type that an
 * earlier collective has {@linkplain #keep kept}.
 */
public final class Holdings {
  private final Ranks ranks;
  private final List<Object> objects;

  Holdings(Ranks ranks, Object... objects) {
    this.ranks = ranks;
    this.objects = new ArrayList<>(List.of(objects));
  }

  /** The ranks that run the collective. */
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
