package spfc.engine.rank;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Gathers arrays and small serialised objects from all ranks onto every rank. All must run the same
 * build of spfc.
 */
final class Parcels {
  private static final ObjectInputFilter OUR_CLASSES =
      ObjectInputFilter.Config.createFilter(
          "spfc.**;java.lang.*;java.lang.invoke.SerializedLambda;!*");

  private final Transport transport;
  private final Staging staging = new Staging();

  Parcels(Transport transport) {
    this.transport = transport;
  }

  /** Completes an array of which each rank has filled the range from {@code start(rank)} on. */
  void gather(Object array, ValueLayout type, IntUnaryOperator start) {
    int length = start.applyAsInt(transport.count());
    int first = start.applyAsInt(transport.rank());
    MemorySegment all = staging.take(length * type.byteSize());
    MemorySegment.copy(
        array,
        first,
        all,
        type,
        first * type.byteSize(),
        start.applyAsInt(transport.rank() + 1) - first);
    transport.gather(all, rank -> start.applyAsInt(rank) * type.byteSize());
    MemorySegment.copy(all, type, 0, array, 0, length);
  }

  /** Gathers an optional value from each rank, in the order of the ranks. */
  List<Optional<Serializable>> gather(Optional<? extends Serializable> own) {
    byte[] bytes = own.map(Parcels::pack).orElse(new byte[0]);
    var sizes = new int[transport.count()];
    sizes[transport.rank()] = bytes.length;
    gather(sizes, ValueLayout.JAVA_INT, rank -> rank);
    var starts = new int[sizes.length + 1];
    for (int rank = 0; rank < sizes.length; rank++) {
      starts[rank + 1] = starts[rank] + sizes[rank];
    }
    var all = new byte[starts[transport.count()]];
    System.arraycopy(bytes, 0, all, starts[transport.rank()], bytes.length);
    if (all.length > 0) {
      gather(all, ValueLayout.JAVA_BYTE, rank -> starts[rank]);
    }
    return IntStream.range(0, transport.count())
        .mapToObj(rank -> unpack(all, starts[rank], starts[rank + 1]))
        .toList();
  }

  private static byte[] pack(Serializable value) {
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    } catch (IOException failure) {
      throw new IllegalStateException("cannot pack " + value, failure);
    }
    return bytes.toByteArray();
  }

  private static Optional<Serializable> unpack(byte[] all, int from, int to) {
    if (from == to) {
      return Optional.empty();
    }
    try (var in = new ObjectInputStream(new ByteArrayInputStream(all, from, to - from))) {
      in.setObjectInputFilter(OUR_CLASSES);
      return Optional.of((Serializable) in.readObject());
    } catch (IOException | ClassNotFoundException failure) {
      throw new IllegalStateException("another rank runs a different build of spfc", failure);
    }
  }
}
