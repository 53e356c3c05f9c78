package io.sinkslot.io.picture;

import io.sinkslot.PointCloud;
import io.sinkslot.io.AtomicFile;
import io.sinkslot.io.OutputKind;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * Pictures on fixed axes, as a looping GIF of about ten frames a second. A frame is drawn when it
 * is added and takes half a megabyte; its clouds are not kept. Use it from one thread.
 */
public final class Animation {
  private static final int FRAME_CENTISECONDS = 10;
  private static final int PAUSE_CENTISECONDS = 100;

  private final View view;
  private final List<BufferedImage> frames = new ArrayList<>();

  private Animation(View view) {
    this.view = view;
  }

  /**
   * Returns an empty animation whose axes fit these clouds. What later lies outside is cut off.
   *
   * @throws IllegalArgumentException if they differ in dimension
   */
  public static Animation around(PointCloud first, PointCloud... others) {
    List<PointCloud> clouds = new ArrayList<>(List.of(others));
    clouds.add(0, first);
    return new Animation(new View(clouds));
  }

  /**
   * Adds a frame.
   *
   * @throws IllegalArgumentException if its clouds have another dimension than the axes were made
   *     for
   */
  public void add(Picture picture) {
    frames.add(Palette.reduce(picture.render(view)));
  }

  /**
   * Writes the frames so far, through {@link AtomicFile}. The first and the last stay for a second.
   *
   * @throws IllegalArgumentException if the name does not end in .gif
   * @throws IllegalStateException if there is no frame
   */
  public void write(Path file) {
    OutputKind.ANIMATION.endingOf(file);
    if (frames.isEmpty()) {
      throw new IllegalStateException("the animation has no frames");
    }
    AtomicFile.write(file, this::encode);
  }

  private void encode(OutputStream out) throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
    try (ImageOutputStream gif = new MemoryCacheImageOutputStream(out)) {
      writer.setOutput(gif);
      writer.prepareWriteSequence(null);
      for (int index = 0; index < frames.size(); index++) {
        writer.writeToSequence(new IIOImage(frames.get(index), null, timing(writer, index)), null);
      }
      writer.endWriteSequence();
    } finally {
      writer.dispose();
    }
  }

  private IIOMetadata timing(ImageWriter writer, int index) throws IOException {
    IIOMetadata metadata =
        writer.getDefaultImageMetadata(new ImageTypeSpecifier(frames.get(index)), null);
    String format = metadata.getNativeMetadataFormatName();
    IIOMetadataNode root = (IIOMetadataNode) metadata.getAsTree(format);
    boolean pause = index == 0 || index == frames.size() - 1;
    child(root, "GraphicControlExtension")
        .setAttribute("delayTime", String.valueOf(pause ? PAUSE_CENTISECONDS : FRAME_CENTISECONDS));
    child(root, "ImageDescriptor").setAttribute("interlaceFlag", "FALSE");
    if (index == 0) {
      // The only way that GIF has to say "repeat for ever".
      IIOMetadataNode loop = child(child(root, "ApplicationExtensions"), "ApplicationExtension");
      loop.setAttribute("applicationID", "NETSCAPE");
      loop.setAttribute("authenticationCode", "2.0");
      loop.setUserObject(new byte[] {1, 0, 0});
    }
    metadata.setFromTree(format, root);
    return metadata;
  }

  private static IIOMetadataNode child(IIOMetadataNode parent, String name) {
    if (parent.getElementsByTagName(name).getLength() == 0) {
      parent.appendChild(new IIOMetadataNode(name));
    }
    return (IIOMetadataNode) parent.getElementsByTagName(name).item(0);
  }
}
