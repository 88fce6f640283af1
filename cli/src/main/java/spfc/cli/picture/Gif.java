package spfc.cli.picture;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import spfc.cli.picture.FieldPicture.Range;
import spfc.engine.format.FieldView;
import spfc.fft.team.Team;

/** Fields as the frames of a GIF that repeats, all on one range of the diverging colour map. */
public final class Gif implements Closeable {
  /** How the comment of every such file begins. */
  public static final String COMMENT = "spfc: phi from ";

  private static final int ROWS_PER_TASK = 64;

  private final ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
  private final ImageOutputStream stream;

  private final Range range;
  private final BufferedImage image;
  private boolean begun;

  /** Writes to {@code out}, which it leaves open. */
  public Gif(OutputStream out, PictureLayout layout, Range range) throws IOException {

    this.range = range;
    byte[] palette = ColourMap.DIVERGING.palette();
    image =
        new BufferedImage(
            layout.width(),
            layout.height(),
            BufferedImage.TYPE_BYTE_INDEXED,
            new IndexColorModel(Byte.SIZE, palette.length / 3, palette, 0, false));
    stream = new MemoryCacheImageOutputStream(out);
    writer.setOutput(stream);
    writer.prepareWriteSequence(null);
  }

  /**
   * Adds a frame that is shown for so many hundredths of a second, in a layout of the same size.
   */
  public void add(FieldView field, PictureLayout layout, int hundredths) throws IOException {
    List<Slice> slices = FieldPicture.slices(field, layout);
    int width = image.getWidth();
    byte[] pixels = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
    int height = image.getHeight();
    Team.current()
        .run(
            Math.ceilDiv(height, ROWS_PER_TASK),
            (task, _) -> {
              Png.Rows rows = FieldPicture.rows(slices, layout, range);
              int first = task * ROWS_PER_TASK;
              for (int row = first; row < Math.min(height, first + ROWS_PER_TASK); row++) {
                var levels = new byte[width];
                rows.fill(row, levels);
                System.arraycopy(levels, 0, pixels, row * width, width);
              }
            });
    ImageWriteParam plain = writer.getDefaultWriteParam();
    plain.setProgressiveMode(ImageWriteParam.MODE_DISABLED);
    IIOMetadata metadata =
        writer.getDefaultImageMetadata(ImageTypeSpecifier.createFromRenderedImage(image), plain);
    var root = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
    child(
        root,
        "GraphicControlExtension",
        Map.of(
            "disposalMethod",
            "none",
            "userInputFlag",
            "FALSE",
            "transparentColorFlag",
            "FALSE",
            "transparentColorIndex",
            "0",
            "delayTime",
            String.valueOf(hundredths)));
    if (!begun) {
      // Netscape's extension, whose count of 0 repeats for ever.
      child(
              child(root, "ApplicationExtensions", Map.of()),
              "ApplicationExtension",
              Map.of("applicationID", "NETSCAPE", "authenticationCode", "2.0"))
          .setUserObject(new byte[] {1, 0, 0});
      child(
          child(root, "CommentExtensions", Map.of()),
          "CommentExtension",
          Map.of("value", COMMENT + range.low() + " to " + range.high()));
    }
    begun = true;
    metadata.mergeTree(metadata.getNativeMetadataFormatName(), root);
    writer.writeToSequence(new IIOImage(image, null, metadata), plain);
    stream.flush();
  }

  @Override
  public void close() throws IOException {
    try (stream) {
      if (begun) {
        writer.endWriteSequence();
      }
    } finally {
      writer.dispose();
    }
  }

  private static IIOMetadataNode child(
      IIOMetadataNode parent, String name, Map<String, String> attributes) {
    var node = new IIOMetadataNode(name);
    attributes.forEach(node::setAttribute);
    parent.appendChild(node);
    return node;
  }
}
