package spfc.engine.format;

import java.io.IOException;
import java.util.List;
import spfc.engine.field.Field;
import spfc.engine.rank.Share;

/** An array of numbers in a file, of known shape, whose values are streamed and never held. */
public interface StoredArray {
  /** Takes the values, in any order and from several threads at once. */
  @FunctionalInterface
  interface Sink {
    /** Takes the finite {@code value} whose flat index in C order is {@code index}. */
    void accept(long index, double value);

    /**
     * Whether the sink needs any of the {@code count} values from an index on. If not, the reader
     * may skip them.
     */
    default boolean wants(long index, long count) {
      return true;
    }

    /** A sink that overwrites the part of a field that this process holds. */
    static Sink into(Field field) {
      Share share = field.share();
      return new Sink() {
        @Override
        public void accept(long index, double value) {
          long position = share.position(index);
          if (position >= 0) {
            field.set(position, value);
          }
        }

        @Override
        public boolean wants(long index, long count) {
          return share.holdsAny(index, count);
        }
      };
    }
  }

  /** The length of each axis, slowest first. */
  int[] shape();

  /** The sides of the box, x first, or none if the file does not give them. */
  default List<Double> box() {
    return List.of();
  }

  /** The box's tilts xy and, in 3D, xz and yz; or none if it is upright. */
  default List<Double> tilts() {
    return List.of();
  }

  /** Reads the whole array, and passes every value to {@code sink}. */
  void forEach(Sink sink) throws IOException;
}
