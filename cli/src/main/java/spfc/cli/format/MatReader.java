package spfc.cli.format;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import spfc.cli.support.Names;
import spfc.engine.format.PackedValues;
import spfc.engine.format.StoredArray;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5File;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;

/** The variables of a MATLAB file of version 5 to 7. {@code A(y, x)} is the value at (x, y). */
final class MatReader {
  private static final int HEADER_BYTES = 128;
  private static final int COMPRESSED = 15;

  /** Room for a variable's name and sizes. */
  private static final int SLACK_BYTES = 4096;

  private static final Set<MatlabType> NOT_NUMBERS =
      EnumSet.of(
          MatlabType.Cell,
          MatlabType.Structure,
          MatlabType.Object,
          MatlabType.Character,
          MatlabType.Sparse,
          MatlabType.Function,
          MatlabType.Opaque);

  private MatReader() {}

  static List<NamedArray> list(Path file) throws IOException {
    var arrays = new ArrayList<NamedArray>();
    var count = new AtomicInteger();
    read(
            file,
            SLACK_BYTES,
            header -> {
              int number = count.getAndIncrement();
              if (!NOT_NUMBERS.contains(header.getType())
                  && !header.isComplex()
                  && !header.getName().isEmpty()) {
                arrays.add(
                    new NamedArray(
                        header.getName(),
                        IntStream.of(header.getDimensions()).asLongStream().boxed().toList(),
                        List.of(),
                        (array, sink) -> values(file, number, array, sink)));
              }
              return false;
            })
        .close();
    return arrays;
  }

  private static void values(Path file, int number, NamedArray array, StoredArray.Sink sink)
      throws IOException {
    int[] shape = array.shape();
    long size = array.sides().stream().reduce(1L, Math::multiplyExact);
    verify(file, number, Double.BYTES * size + SLACK_BYTES);
    try (Mat5File variables =
        read(
            file,
            Double.BYTES * size + SLACK_BYTES,
            header -> header.getName().equals(array.name()))) {
      Matrix matrix = variables.getMatrix(array.name());
      String name = file + ":" + Names.shorten(array.name());
      for (int stored = 0; stored < size; stored++) {
        PackedValues.pass(name, shape, true, stored, matrix.getDouble(stored), sink);
      }
    }
  }

  private static Mat5File read(Path file, long mostBytes, Mat5Reader.EntryFilter filter)
      throws IOException {
    var allocator =
        new BufferAllocator() {
          @Override
          public ByteBuffer allocate(int bytes) {
            if (bytes > mostBytes) {
              throw new IllegalArgumentException("a variable has more bytes than its size allows");
            }
            return ByteBuffer.allocate(bytes);
          }

          @Override
          public void release(ByteBuffer buffer) {}
        };
    try (Source source = Sources.openStreamingFile(file.toFile())) {
      return Mat5.newReader(source)
          .setBufferAllocator(allocator)
          .disableSubsystemProcessing()
          .setEntryFilter(filter)
          .readMat();
    }
  }

  /**
   * The library stops short of a compressed variable's checksum, so this inflates it to its end.
   */
  private static void verify(Path file, int number, long mostBytes) throws IOException {
    try (var in = new BufferedInputStream(Files.newInputStream(file))) {
      ByteOrder order =
          in.readNBytes(HEADER_BYTES)[HEADER_BYTES - 1] == 'M'
              ? ByteOrder.LITTLE_ENDIAN
              : ByteOrder.BIG_ENDIAN;
      ByteBuffer tag = ByteBuffer.wrap(in.readNBytes(Long.BYTES)).order(order);
      for (int skipped = 0; skipped < number; skipped++) {
        in.skipNBytes(Integer.toUnsignedLong(tag.getInt(Integer.BYTES)));
        tag = ByteBuffer.wrap(in.readNBytes(Long.BYTES)).order(order);
      }
      if (tag.getInt(0) == COMPRESSED) {
        try (var inflated = new InflaterInputStream(in)) {
          if (inflated.skip(Math.min(mostBytes, Integer.MAX_VALUE)) == mostBytes) {
            throw new IOException("a variable has more bytes than its size allows");
          }
        }
      }
    }
  }
}
