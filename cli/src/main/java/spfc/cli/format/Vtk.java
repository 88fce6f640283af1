package spfc.cli.format;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.SortedMap;
import spfc.engine.field.Grid;
import spfc.engine.format.Framing;
import spfc.engine.model.Shear;
import spfc.engine.problem.Precision;

/** VTK's XML formats: a field as image data, and ParaView's index of a series of them. */
public final class Vtk {

  /** What follows the last {@link #dataSet} of a collection. */
  public static final String COLLECTION_END = "  </Collection>\n</VTKFile>\n";

  private Vtk() {}

  /** The text of a {@code .pvd} file, given the name of the {@code .vti} file for each time. */
  public static String collection(SortedMap<Double, String> names) {
    var text =
        new StringBuilder(
            """
            <?xml version="1.0"?>
            <VTKFile type="Collection" version="1.0" byte_order="LittleEndian">
              <Collection>
            """);
    names.forEach((time, name) -> text.append(dataSet(time, name)));
    return text.append(COLLECTION_END).toString();
  }

  /** The line of a {@code .pvd} file for one time. */
  public static String dataSet(double time, String name) {
    return "    <DataSet timestep=\"%s\" group=\"\" part=\"0\" file=\"%s\"/>\n"
        .formatted(time, name);
  }

  static Framing framing(Grid grid, double time, Precision precision) {
    boolean flat = grid.dimension() == 2;
    String extent =
        "0 %s 0 %s 0 %s"
            .formatted(grid.points(0) - 1, grid.points(1) - 1, flat ? 0 : grid.points(2) - 1);
    String spacing =
        "%s %s %s".formatted(grid.spacing(0), grid.spacing(1), flat ? 1.0 : grid.spacing(2));
    var shear = Shear.of(grid);
    String direction =
        grid.isTilted()
            ? " Direction=\"1 %s %s 0 1 %s 0 0 1\"".formatted(shear.xy(), shear.xz(), shear.yz())
            : "";
    byte[] head =
        """
      <?xml version="1.0"?>
      <VTKFile type="ImageData" version="1.0" byte_order="LittleEndian" header_type="UInt64">
        <ImageData WholeExtent="%1$s" Origin="0 0 0" Spacing="%2$s"%5$s>
          <FieldData>
            <DataArray type="Float64" Name="TimeValue" NumberOfTuples="1" format="ascii">
              %3$s
            </DataArray>
          </FieldData>
          <Piece Extent="%1$s">
            <PointData Scalars="phi">
              <DataArray type="Float%4$s" Name="phi" format="appended" offset="0"/>
            </PointData>
          </Piece>
        </ImageData>
        <AppendedData encoding="raw">
          _\
      """
            .formatted(extent, spacing, time, Byte.SIZE * precision.bytes(), direction)
            .getBytes(US_ASCII);
    var header = ByteBuffer.allocate(head.length + Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    header.put(head).putLong(grid.size() * precision.bytes());
    return new Framing(header.array(), "\n  </AppendedData>\n</VTKFile>\n".getBytes(US_ASCII));
  }
}
