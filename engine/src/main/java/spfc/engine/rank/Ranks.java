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

/**
 * The processes that share one field. The first runs as a lone process does, and takes every
 * decision. Before any work on the field it {@linkplain #lead gives an order}, and the others,
 * which {@linkplain #follow follow}, call the same code on their own parts.
 *
 * <p>Within an order, all must reach the same exchanges. So work that can fail on some ranks alone
 * goes through {@link #agree}, and any other failure ends the job, which would otherwise hang.
 */
public final class Ranks {
  /** A process that has the field to itself. */
  public static final Ranks ALONE = new Ranks(null);

  /** Marks an exception that every rank meets at the same point, as one drawn from sums is. */
  public interface Unanimous {}

  /** What a following rank does with an order. */
  @FunctionalInterface
  public interface Follower {
    /** Joins in the work. */
    void obey(Order order) throws Exception;
  }

  private final @Nullable Transport transport;
  private final @Nullable Parcels parcels;
  private final Part part;
  private boolean inOrder;

  /** Whether all know that the present order has failed. */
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

  /** A signal that has reached another rank, as far as the last order showed. */
  public Optional<String> signal() {
    return signal;
  }

  /** Does {@code work}, which the others join on this order. Within an order it gives no other. */
  public <T extends @Nullable Object, X extends Throwable> T lead(
      Order order, CallableOp<T, X> work) throws X {
    if (transport == null || inOrder) {
      return work.call();
    }
    List<Optional<Serializable>> replies = parcels().gather(Optional.of(order));
    for (int rank = 1; rank < replies.size() && signal.isEmpty(); rank++) {
      String place = " on rank " + rank;
      signal = replies.get(rank).map(name -> name + place);
    }
    return inOrder(transport, work);
  }

  /** The same for work without a result or a checked exception. */
  public void order(Order order, Runnable work) {
    lead(
        order,
        () -> {
          work.run();
          return order;
        });
  }

  /** Obeys the first rank until it says to leave, and tells it of any signal. */
  public void follow(Follower follower, Supplier<Optional<String>> signal) {
    Transport others = requireNonNull(transport);
    Order order;
    do {
      order = (Order) parcels().gather(signal.get()).getFirst().orElseThrow();
      obey(others, follower, order);
    } while (!(order instanceof Order.Leave));
  }

  private void obey(Transport others, Follower follower, Order order) {
    try {
      inOrder(
          others,
          () -> {
            follower.obey(order);
            return order;
          });
    } catch (Throwable _) {
      // The first rank knows of it, and decides what follows.
    }
  }

  /** No rank may abandon its part, so a signal waits for the end of an order. */
  private <T extends @Nullable Object, X extends Throwable> T inOrder(
      Transport others, CallableOp<T, X> work) throws X {
    inOrder = true;
    failed = false;
    try {
      return Cancellation.never(work);
    } catch (Throwable failure) {
      if (!failed && !(failure instanceof Unanimous)) {
        others.abort(failure);
      }
      throw failure;
    } finally {
      inOrder = false;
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

  /** The same for work without a result or a checked exception. */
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
      requireNonNull(transport).exchange(to, sent.apply(to), from, received.apply(from));
    }
  }

  private Parcels parcels() {
    return requireNonNull(parcels);
  }
}
