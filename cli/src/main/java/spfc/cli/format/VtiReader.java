package spfc.cli.format;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Scanner;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.DoublePredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import spfc.cli.support.Names;
import spfc.engine.field.Component;
import spfc.engine.format.FormatException;
import spfc.engine.format.NpyType;
import spfc.engine.format.PackedValues;
import spfc.engine.format.StoredArray;

/**
 * The scalar arrays of VTK image data, on its points or its cells. A side of the box is the count
 * of values times the spacing, since the field is periodic. An axis that runs backwards is
 * reversed.
 */
final class VtiReader {
  private static final byte[] APPENDED = "<AppendedData".getBytes(US_ASCII);
  private static final Pattern TYPE = Pattern.compile("(?:Float|Int|UInt)(8|16|32|64)");

  /**
   * VTK's own arrays that mark values as ghosts, hidden or invalid, each with the test for such a
   * mark.
   */
  private static final Map<String, DoublePredicate> MARKS =
      Map.of(
          "vtkGhostType", mark -> mark != 0,
          "vtkGhostLevels", mark -> mark != 0,
          "vtkValidPointMask", mark -> mark == 0);

  /** An array, and whether it is among the {@code PointData} or the {@code CellData}. */
  private record Listed(String section, NamedArray array) {}

  private final Path file;

  /** The first byte of the appended data, or −1. What follows it need not be XML. */
  private final long appended;

  private final Map<String, String> attributes = new HashMap<>();

  private final List<Listed> arrays = new ArrayList<>();

  private VtiReader(Path file) throws IOException {
    this.file = file;
    appended = findAppended();
  }

  /** Lists a file's arrays; with {@code flatten}, those with one point along z have two axes. */
  static List<NamedArray> list(Path file, boolean flatten) throws IOException {
    return new VtiReader(file).arrays(flatten);
  }

  private List<NamedArray> arrays(boolean flatten) throws IOException {

    try (var xml = new XmlText(file, appended)) {
      String section = "";
      for (int element = 0; xml.nextElement(); element++) {
        switch (xml.name()) {
          case "VTKFile", "ImageData", "AppendedData" -> attributes.putAll(xml.attributes());
          case "Piece" ->
              require(
                  Arrays.equals(
                      numbers(xml.attributes().get("Extent"), 6),
                      numbers(attributes.get("WholeExtent"), 6)),
                  "is in several pieces; save it as one");
          case "PointData", "CellData", "FieldData" -> section = xml.name();
          case "DataArray" -> {
            if (section.equals("PointData") || section.equals("CellData")) {
              addArray(element, xml.attributes(), section);
            }
          }
          default -> {}
        }
        require(
            "ImageData".equals(attributes.get("type")),
            "is XML, but not VTK image data; save the field as .vti or .npy");
        if (xml.name().equals("AppendedData")) {
          break;
        }
      }
    }
    return arrays.stream()
        .filter(listed -> !MARKS.containsKey(listed.array.name()))
        .map(listed -> field(listed, flatten))
        .toList();
  }

  /** The array under a name that no other has. Reading it fails if any of its values is marked. */
  private NamedArray field(Listed own, boolean flatten) {
    NamedArray array = own.array;
    List<Listed> namesakes =
        arrays.stream().filter(other -> other.array.name().equals(array.name())).toList();
    List<Listed> twins =
        namesakes.stream().filter(other -> other.section.equals(own.section)).toList();
    String name =
        (namesakes.size() > twins.size() ? own.section + "/" : "")
            + (twins.size() > 1 ? twins.indexOf(own) + 1 + "/" : "")
            + array.name();
    int axes = flatten && array.sides().getFirst() == 1 ? 2 : 3;
    return new NamedArray(
        name,
        array.sides().subList(3 - axes, 3),
        array.box().subList(0, axes),
        array.tilts().subList(0, axes == 2 ? 1 : 3),
        (self, sink) -> {
          for (Listed other : arrays) {
            if (other.section.equals(own.section)) {
              requireUnmarked(other.array);
            }
          }
          array.reader().read(self, sink);
        });
  }

  private void requireUnmarked(NamedArray marks) throws IOException {
    DoublePredicate excludes = MARKS.get(marks.name());
    if (excludes != null) {
      var count = new LongAdder();
      marks.forEach((_, mark) -> count.add(excludes.test(mark) ? 1 : 0));
      require(
          count.sum() == 0,
          "has %s values that its %s marks as ghosts, hidden or invalid; save the whole box without any"
              .formatted(count, marks.name()));
    }
  }

  /** The step from a point to the next along x, y and z, with its sign. */
  private double[] steps() throws FormatException {
    double[] steps = numbers(attributes.getOrDefault("Spacing", "1 1 1"), 3);
    double[] direction = direction();
    Arrays.setAll(steps, axis -> steps[axis] * direction[4 * axis]);
    return steps;
  }

  /** The matrix, row by row, whose columns are the axes. They may be reversed or tilted. */
  private double[] direction() throws FormatException {
    double[] matrix = numbers(attributes.getOrDefault("Direction", "1 0 0 0 1 0 0 0 1"), 9);
    require(
        IntStream.of(0, 3, 4, 6, 7, 8)
            .allMatch(at -> Math.abs(matrix[at]) == (at % 4 == 0 ? 1 : 0)),
        "has turned axes; resample it to x, y and z");
    return matrix;
  }

  /** Reverses the axes whose step is negative. */
  private static StoredArray.Sink rising(List<Long> counts, double[] steps, StoredArray.Sink sink) {
    if (Arrays.stream(steps).noneMatch(step -> step < 0)) {
      return sink;
    }
    return (stored, value) -> {
      long index = 0;
      long stride = 1;
      for (int axis = 0; axis < steps.length; axis++) {
        long count = counts.get(axis);
        long position = stored / stride % count;
        index += stride * (steps[axis] < 0 ? count - 1 - position : position);
        stride *= count;
      }
      sink.accept(index, value);
    };
  }

  /** Lists the array with these attributes, if it holds one number for each point or cell. */
  private void addArray(int element, Map<String, String> own, String section)
      throws FormatException {
    Matcher name = TYPE.matcher(own.getOrDefault("type", ""));
    NpyType type = name.matches() ? type(name).orElse(null) : null;
    if (type == null || !own.getOrDefault("NumberOfComponents", "1").equals("1")) {
      return;
    }
    double[] extent = numbers(attributes.get("WholeExtent"), 6);
    double[] spacing = steps();
    var counts = new ArrayList<Long>();
    var box = new ArrayList<Double>();
    for (int axis = 0; axis < 3; axis++) {
      long cells = (long) (extent[2 * axis + 1] - extent[2 * axis]);
      counts.add(section.equals("CellData") && cells != 0 ? cells : cells + 1);
      box.add(counts.getLast() * Math.abs(spacing[axis]));
    }
    double[] direction = direction();
    // Where an axis is reversed, so is its whole edge.
    List<Double> tilts =
        Component.of(3).stream()
            .filter(Component::isShear)
            .map(
                shear ->
                    direction[3 * shear.row() + shear.column()]
                        * direction[4 * shear.column()]
                        * box.get(shear.column()))
            .toList();
    NamedArray.Reader reader =
        (array, sink) -> read(element, own, type, array, rising(counts, spacing, sink));
    arrays.add(
        new Listed(
            section,
            new NamedArray(own.getOrDefault("Name", ""), counts.reversed(), box, tilts, reader)));
  }

  /** Turns a name such as Float64 into NumPy's, f8. */
  private static Optional<NpyType> type(Matcher name) {
    String kind = name.group().substring(0, 1).toLowerCase(Locale.ROOT);
    return NpyType.of(kind + Integer.parseInt(name.group(1)) / Byte.SIZE);
  }

  private void read(
      int element, Map<String, String> own, NpyType type, NamedArray array, StoredArray.Sink sink)
      throws IOException {
    String name = file + ":" + Names.shorten(array.name());
    boolean big = "BigEndian".equals(attributes.get("byte_order"));
    PackedValues values =
        array.packed(type, big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN, false);
    var blocks =
        new VtkBlocks(
            values.order(),
            "UInt64".equals(attributes.get("header_type")),
            attributes.getOrDefault("compressor", ""),
            values.size() * type.bytes());
    if ("appended".equals(own.get("format"))) {
      require(appended >= 0, "ends before its appended data; save or copy it again");
      try (var in = new BufferedInputStream(Files.newInputStream(file))) {
        in.skipNBytes(appended + Long.parseUnsignedLong(own.getOrDefault("offset", "").strip()));
        InputStream data = "raw".equals(attributes.get("encoding")) ? in : VtkBlocks.base64(in);
        values.read(name, blocks.open(data), sink);
      }
      return;
    }
    try (var xml = new XmlText(file, appended)) {
      for (int skipped = 0; skipped <= element; skipped++) {
        xml.nextElement();
      }
      if ("ascii".equals(own.get("format"))) {
        readText(name, xml.text(), array.shape(), values.size(), sink);
      } else {
        values.read(name, blocks.open(VtkBlocks.base64(xml.text())), sink);
      }
    }
  }

  private void readText(
      String name, InputStream text, int[] shape, long size, StoredArray.Sink sink)
      throws IOException {
    var words = new Scanner(text, US_ASCII);
    long index = 0;
    for (; index < size && words.hasNext(); index++) {
      String word = words.next().replace("nan", "NaN").replace("inf", "Infinity");
      PackedValues.pass(name, shape, false, index, Double.parseDouble(word), sink);
    }
    require(
        index == size && !words.hasNext() && words.ioException() == null,
        "does not hold the " + size + " values of its extent; save or copy it again");
  }

  private long findAppended() throws IOException {
    try (var in = new BufferedInputStream(Files.newInputStream(file))) {
      int matched = 0;
      boolean closed = false;
      long position = 0;
      for (int next = in.read(); next >= 0; next = in.read()) {
        position++;
        if (matched < APPENDED.length) {
          matched = next == APPENDED[matched] ? matched + 1 : next == APPENDED[0] ? 1 : 0;
        } else if (closed && next == '_') {
          return position;
        } else {
          closed |= next == '>';
        }
      }
      return -1;
    }
  }

  private double[] numbers(@Nullable String text, int count) throws FormatException {
    double[] numbers =
        Pattern.compile("\\S+")
            .matcher(Objects.requireNonNullElse(text, ""))
            .results()
            .mapToDouble(word -> Double.parseDouble(word.group()))
            .toArray();
    require(
        numbers.length == count,
        "has a damaged extent, spacing or direction; save or copy it again");
    return numbers;
  }

  private void require(boolean condition, String otherwise) throws FormatException {
    if (!condition) {
      throw new FormatException(file + " " + otherwise);
    }
  }
}
