package spfc.engine.rank;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Small objects as bytes, between processes of one build of spfc. */
final class Parcels {
  private static final ObjectInputFilter OUR_CLASSES =
      ObjectInputFilter.Config.createFilter("spfc.**;java.lang.*;!*");

  private Parcels() {}

  /** What each rank gives, if anything, by rank. */
  static List<Optional<Serializable>> gather(
      Transport transport, Optional<? extends Serializable> own) {
    byte[] bytes = own.map(Parcels::pack).orElse(new byte[0]);
    var starts = new int[transport.count() + 1];
    starts[transport.rank() + 1] = bytes.length;
    transport.gather(
        MemorySegment.ofArray(starts).asSlice(Integer.BYTES), rank -> (long) rank * Integer.BYTES);
    Arrays.parallelPrefix(starts, Integer::sum);
    var all = new byte[starts[transport.count()]];
    System.arraycopy(bytes, 0, all, starts[transport.rank()], bytes.length);
    if (all.length > 0) {
      transport.gather(MemorySegment.ofArray(all), rank -> starts[rank]);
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
