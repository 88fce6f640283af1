package spfc.engine.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import spfc.engine.field.Grid;
import spfc.engine.problem.Precision;

/**
 * What precedes the values in a {@code .npy} file of version 1, 2 or 3: the magic string, the
 * version, a length, and a Python dictionary of that length.
 *
 * @param bytes the size of the whole header
 */
record NpyHeader(NpyType type, ByteOrder order, boolean fortran, List<Integer> shape, int bytes) {
  static final String MAGIC = "\223NUMPY";

  private static final int LONGEST_DICTIONARY = 1 << 16;
  private static final int MOST_AXES = 64;

  /**
   * The size of the headers that spfc writes: a multiple of 64, as the format asks, with room for
   * the largest shape.
   */
  private static final int WRITTEN_BYTES = 128;

  private static final Pattern DESCR = entry("descr", "(\\[|['\"][^'\"]{1,32}['\"])");
  private static final Pattern FORTRAN_ORDER = entry("fortran_order", "(True|False)");
  private static final Pattern SHAPE = entry("shape", "\\(([^()]*+)\\)");

  /** Python 2 wrote some integers with an L. */
  private static final Pattern AXIS = Pattern.compile("\\s*+(\\d{1,18})L?\\s*+");

  static NpyHeader read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return read(file.toString(), in);
    }
  }

  /** Reads up to the values; {@code file} is what messages call the stream. */
  static NpyHeader read(String file, InputStream in) throws IOException {
    String start = new String(take(file, in, MAGIC.length() + 2), ISO_8859_1);
    if (!start.startsWith(MAGIC)) {
      throw new FormatException(file + " is not a .npy file");
    }
    int major = start.charAt(MAGIC.length());
    if (major < 1 || major > 3) {
      throw new FormatException(
          file + " is .npy version " + major + "; save it as version 1, 2 or 3");
    }
    int lengthBytes = major == 1 ? Short.BYTES : Integer.BYTES;
    byte[] padded = Arrays.copyOf(take(file, in, lengthBytes), Long.BYTES);
    long length = ByteBuffer.wrap(padded).order(ByteOrder.LITTLE_ENDIAN).getLong();
    if (length > LONGEST_DICTIONARY) {
      throw damaged(file, "its " + length + " bytes are over the limit of " + LONGEST_DICTIONARY);
    }
    String dictionary = new String(take(file, in, (int) length), ISO_8859_1);
    String descr = find(file, dictionary, DESCR, "descr").replaceAll("['\"]", "");
    return new NpyHeader(
        type(file, descr),
        descr.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
        find(file, dictionary, FORTRAN_ORDER, "fortran_order").equals("True"),
        shape(file, find(file, dictionary, SHAPE, "shape")),
        MAGIC.length() + 2 + lengthBytes + dictionary.length());
  }

  PackedValues values() {
    return new PackedValues(type, order, fortran, shape);
  }

  /** A header of version 1 for little-endian float64 in C order. */
  static byte[] of(Grid grid, Precision precision) {
    String shape = Arrays.stream(grid.shape()).mapToObj(String::valueOf).collect(joining(", "));
    String dictionary =
        "{'descr': '<f"
            + precision.bytes()
            + "', 'fortran_order': False, 'shape': ("
            + shape
            + "), }";
    var header = ByteBuffer.allocate(WRITTEN_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    header.put((MAGIC + "\1\0").getBytes(ISO_8859_1));
    header.putShort((short) (header.remaining() - Short.BYTES));
    String padding = " ".repeat(header.remaining() - dictionary.length() - 1) + "\n";
    return header.put((dictionary + padding).getBytes(ISO_8859_1)).array();
  }

  private static NpyType type(String file, String descr) throws FormatException {
    String code = descr.replaceFirst("^[<>|=]", "");
    return NpyType.of(code)
        .orElseThrow(() -> new FormatException(file + " holds " + unsupported(code)));
  }

  private static String unsupported(String code) {
    return switch (code.isEmpty() ? '?' : code.charAt(0)) {
      case 'O' ->
          "an object array, which is a Python pickle; save np.array(field, dtype=float),"
              + " with rows of equal length";
      case '[' -> "a structured array; save the one member that is the field";
      case 'c' -> "complex numbers; save field.real";
      case 'S', 'U' -> "strings; save field.astype(float)";
      default -> "values of type '" + code + "'; save field.astype(float)";
    };
  }

  private static List<Integer> shape(String file, String tuple) throws FormatException {
    String[] axes = tuple.split(",", MOST_AXES + 1);
    var shape = new ArrayList<Integer>();
    for (int axis = 0; axis < axes.length; axis++) {
      if (axis == axes.length - 1 && axes[axis].isBlank()) {
        break;
      }
      Matcher digits = AXIS.matcher(axes[axis]);
      if (!digits.matches()) {
        throw damaged(file, "its shape is not a list of whole numbers");
      }
      long points = Long.parseLong(digits.group(1));
      if (points < 1 || points > Grid.MAX_POINTS) {
        throw new FormatException(
            "%s has shape (%s), but a field has two or three axes of 1 to %s points"
                .formatted(file, tuple, Grid.MAX_POINTS));
      }
      shape.add((int) points);
    }
    return List.copyOf(shape);
  }

  private static byte[] take(String file, InputStream in, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw damaged(file, "the file ends inside it");
    }
    return bytes;
  }

  private static String find(String file, String dictionary, Pattern entry, String key)
      throws FormatException {
    Matcher found = entry.matcher(dictionary);
    if (!found.find()) {
      throw damaged(file, "it has no readable '" + key + "'");
    }
    return found.group(1);
  }

  private static Pattern entry(String key, String value) {
    return Pattern.compile("['\"]" + key + "['\"]\\s*+:\\s*+" + value);
  }

  private static FormatException damaged(String file, String cause) {
    return new FormatException(
        file + " has a damaged .npy header: " + cause + "; save or copy the file again");
  }
}
