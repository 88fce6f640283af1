package spfc.engine.rank;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.io.UncheckedIOException;
import java.lang.ScopedValue.CallableOp;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.file.FileSystemException;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import spfc.fft.team.Cancellation;
import spfc.fft.team.Team;

/**
 * The processes that share one field. The first runs as a lone process does, and takes every
 * decision. It does all work on the field {@linkplain #together together} with the others, which
 * {@linkplain #follow follow} it and run the same {@link Collective} on their own parts.
 *
 * <p>Within a collective, all must reach the same exchanges: the methods whose names begin with
 * gather, agree or exchange. So work that can fail on some ranks alone goes through {@link #agree},
 * and any other failure ends the job, which would otherwise hang. An exchange outside a collective
 * is refused.
 */
public final class Ranks {
  /** A process that has the field to itself. */
  public static final Ranks ALONE = new Ranks(null);

  /** Marks an exception that every rank meets at the same point, as one drawn from sums is. */
  public interface Unanimous {}

  private final @Nullable Transport transport;
  private final @Nullable Parcels parcels;
  private final Part part;
  private boolean inCollective;

  /** Whether all know that the present collective has failed. */
  private boolean failed;

  private volatile Optional<String> signal = Optional.empty();

  /** This process and the others on a transport. */
  public static Ranks on(Transport transport) {
    return transport.count() == 1 ? ALONE : new Ranks(transport);
  }

  private Ranks(@Nullable Transport transport) {
    this.transport = transport;
    parcels = transport == null ? null : new Parcels(transport);
    part = transport == null ? Part.WHOLE : new Part(transport.rank(), transport.count());
  }

  /** This process's place among them. */
  public Part part() {
    return part;
  }

  /** Whether there is no other. */
  public boolean isAlone() {
    return transport == null;
  }

  /** Whether this is the one that leads. */
  public boolean isFirst() {
    return part.rank() == 0;
  }

  /** A signal that has reached another rank, as far as the last collective showed. */
  public Optional<String> signal() {
    return signal;
  }

  /**
   * Has every rank do {@code work}. Within another collective, where all are at the same call
   * already, each does it by itself.
   *
   * @param own what this rank brings to it
   */
  public <T extends @Nullable Object, X extends Throwable> T together(
      Collective<T, X> work, Object... own) throws X {
    var holdings = new Holdings(this, own);
    if (transport == null || inCollective) {
      return work.run(holdings);
    }
    List<Optional<Serializable>> replies = requireNonNull(parcels).gather(Optional.of(work));
    for (int rank = 1; rank < replies.size() && signal.isEmpty(); rank++) {
      String place = " on rank " + rank;
      signal = replies.get(rank).map(name -> name + place);
    }
    return join(transport, () -> work.run(holdings));
  }

  /**
   * Joins in the first rank's collectives until that {@linkplain #dismiss dismisses} the others,
   * and tells it of any signal.
   */
  public void follow(Supplier<Optional<String>> signal) {
    var holdings = new Holdings(this, Team.of(1));
    while (requireNonNull(parcels).gather(signal.get()).getFirst().orElse(null)
        instanceof Collective<?, ?> work) {
      try {
        join(
            requireNonNull(transport),
            () -> holdings.get(Team.class).call(() -> work.run(holdings)));
      } catch (Throwable _) {
        // The first rank knows of it, and decides what follows.
      }
    }
    holdings.get(Team.class).close();
  }

  /** On the first rank: lets the others go. */
  public void dismiss() {
    if (parcels != null) {
      var _ = parcels.gather(Optional.empty());
    }
  }

  /**
   * What each rank says of itself, by rank. All call this once, before the first leads and the
   * others follow.
   */
  public <T extends Serializable> List<T> introduce(T own) {
    return transport == null ? List.of(own) : join(transport, () -> gather(own));
  }

  /** No rank may abandon its part, so a signal waits for the end of a collective. */
  private <T extends @Nullable Object, X extends Throwable> T join(
      Transport others, CallableOp<T, X> work) throws X {
    inCollective = true;
    failed = false;
    try {
      return Cancellation.never(work);
    } catch (Throwable failure) {
      if (!failed && !(failure instanceof Unanimous)) {
        others.abort(failure);
      }
      throw failure;
    } finally {
      inCollective = false;
    }
  }

  /**
   * Does {@code work}, and then fails on every rank if it did on any. Whatever can fail within it
   * must be followed by the end of an agreement before any other exchange.
   *
   * @throws RankException if it failed on others alone
   */
  public <T extends @Nullable Object, X extends Throwable> T agree(CallableOp<T, X> work) throws X {
    if (transport == null) {
      return work.call();
    }
    T result;
    try {
      result = work.call();
    } catch (Throwable failure) {
      if (!failed) {
        parcels().gather(Optional.of(describe(failure)));
        failed = true;
      }
      throw failure;
    }
    List<Optional<Serializable>> causes = parcels().gather(Optional.empty());
    for (int rank = 0; rank < causes.size(); rank++) {
      if (causes.get(rank).isPresent()) {
        failed = true;
        throw new RankException(rank, causes.get(rank).get().toString());
      }
    }
    return result;
  }

  /** Does work without a result or a checked exception, as {@link #agree} does. */
  public void agreeOn(Runnable work) {
    agree(
        () -> {
          work.run();
          return work;
        });
  }

  /** Fails here too if another rank has failed within its agreement so far. */
  public void agreeSoFar() {
    agreeOn(() -> {});
  }

  /** The JDK leaves the cause of many failures to the class of the exception. */
  private static String describe(Throwable failure) {
    return switch (failure) {
      case UncheckedIOException io -> describe(requireNonNull(io.getCause()));
      case FileSystemException _, Error _ ->
          failure.getClass().getSimpleName() + ": " + failure.getMessage();
      default -> requireNonNullElse(failure.getMessage(), failure.toString());
    };
  }

  /** The value that each rank gives, by rank. */
  @SuppressWarnings("unchecked") // All run the same code.
  public <T extends Serializable> List<T> gather(T own) {
    return transport == null
        ? List.of(own)
        : parcels().gather(Optional.of(own)).stream()
            .map(value -> (T) value.orElseThrow())
            .toList();
  }

  /** Completes an array of which each rank has filled the range from {@code start(rank)} on. */
  public void gather(double[] all, IntUnaryOperator start) {
    if (transport != null) {
      parcels().gather(all, ValueLayout.JAVA_DOUBLE, start);
    }
  }

  /** Sends each other rank some native segments, and fills some from each, a pair at a time. */
  public void exchange(
      IntFunction<List<MemorySegment>> sent, IntFunction<List<MemorySegment>> received) {
    for (int distance = 1; distance < part.count(); distance++) {
      int to = (part.rank() + distance) % part.count();
      int from = Math.floorMod(part.rank() - distance, part.count());
      requireCollective();
      requireNonNull(transport).exchange(to, sent.apply(to), from, received.apply(from));
    }
  }

  private Parcels parcels() {
    requireCollective();
    return requireNonNull(parcels);
  }

  private void requireCollective() {
    if (!inCollective) {
      throw new IllegalStateException(
          "the other ranks would never join this exchange; wrap it in Ranks.together");
    }
  }
}
