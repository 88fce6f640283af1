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
 * The processes that share one field. The first rank runs the program as a lone process would, and
 * takes every decision. For any work on the field it calls {@link #together}, which sends a {@link
 * Collective} to the other ranks. They wait in {@link #follow}, and run each collective on their
 * own parts.
 *
 * <p>Within a collective, all ranks must reach the same exchanges: the methods whose names begin
 * with gather, agree or exchange. So work that can fail on only some ranks goes through {@link
 * #agree}, and any other failure ends the job, which would otherwise hang. An exchange outside a
 * collective is refused.
 */
public final class Ranks {
  /** A process that has the field to itself. */
  public static final Ranks ALONE = new Ranks(null);

  /**
   * Marks an exception that every rank throws at the same point, for example because it follows
   * from sums that all share. It need not end the job.
   */
  public interface Unanimous {}

  private final @Nullable Transport transport;
  private final @Nullable Parcels parcels;
  private final Part part;
  private boolean inCollective;

  /** Whether every rank knows that the present collective has failed. */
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

  /** This process's place among the ranks. */
  public Part part() {
    return part;
  }

  /** Whether this process is the only rank. */
  public boolean isAlone() {
    return transport == null;
  }

  /** Whether this process is rank 0, which takes the decisions. */
  public boolean isFirst() {
    return part.rank() == 0;
  }

  /** A signal that has reached another rank, as far as the last collective showed. */
  public Optional<String> signal() {
    return signal;
  }

  /**
   * Has every rank do {@code work}. Inside another collective all ranks reach this call by
   * themselves, so nothing is sent.
   *
   * @param own the objects that this rank brings to the work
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
   * On every rank but the first: runs the collectives that the first rank sends, until it
   * {@linkplain #dismiss dismisses} the others. Any signal that this rank has received is reported
   * to the first.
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
        // The first rank knows of the failure, and decides what follows.
      }
    }
    holdings.get(Team.class).close();
  }

  /** On the first rank: makes the other ranks return from {@link #follow}. */
  public void dismiss() {
    if (parcels != null) {
      var _ = parcels.gather(Optional.empty());
    }
  }

  /**
   * Gathers a value from each rank, outside any collective. All ranks call this once, at the start,
   * before the others begin to {@link #follow} the first.
   */
  public <T extends Serializable> List<T> introduce(T own) {
    return transport == null ? List.of(own) : join(transport, () -> gather(own));
  }

  /**
   * Runs this rank's part of a collective. No rank may abandon its part, so cancellation is held
   * back until the end.
   */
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
   * Does {@code work}, and then fails on every rank if it failed on any. Within the work, code that
   * can fail must be followed by {@link #agreeSoFar}, or by the end of the work, before any other
   * exchange.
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

  /** Within {@link #agree}: throws on this rank too if another rank has failed up to this point. */
  public void agreeSoFar() {
    agreeOn(() -> {});
  }

  /**
   * A failure in words. They include the exception's class where the JDK's message alone does not
   * give the cause.
   */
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

  /**
   * Sends native segments to every other rank, and fills native segments from each. Each round has
   * one send and one receive.
   */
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
