package io.sinkslot.io.image;

import io.sinkslot.io.source.ByteSource;
import io.sinkslot.io.source.Limits;
import io.sinkslot.io.source.Origin;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Decodes an image with ImageIO, and refuses the damage and the sizes that ImageIO lets pass. */
final class ImageDecoder {
  private static final int PNG_SIGNATURE_BYTES = 8;
  private static final int PNG_CHUNK_FRAME_BYTES = 12;
  private static final int PNG_END_CHUNK = 0x49454e44;

  /** No PNG or JPEG stores more pixels than this in a byte. */
  private static final int MOST_PIXELS_A_BYTE = 8 * 1032;

  private ImageDecoder() {}

  /** Decodes an image if the heap has room for {@code bytesPerPixel} on top of it. */
  static BufferedImage decode(ByteSource source, String format, int bytesPerPixel, Origin origin)
      throws IOException {
    byte[] bytes = readAll(source, origin);
    ImageReader reader = ImageIO.getImageReadersByFormatName(format).next();
    List<String> warnings = new ArrayList<>();
    reader.addIIOReadWarningListener((from, warning) -> warnings.add(warning));
    try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
      reader.setInput(in, true, true);
      int width = decoding(() -> reader.getWidth(0));
      int height = decoding(() -> reader.getHeight(0));
      long pixels = (long) width * height;
      String claim = "its header claims " + width + " x " + height + " pixels, ";
      if (pixels > Limits.PIXELS) {
        throw origin.fault(claim + "past the limit of " + Limits.PIXELS + ".");
      }
      if (pixels / MOST_PIXELS_A_BYTE > bytes.length) {
        throw origin.fault(claim + "more than its " + bytes.length + " bytes can hold.");
      }
      Limits.requireHeap(origin, 0, pixels * (bytesPerPixel + Integer.BYTES));
      if (format.equals("png")) {
        checkChunks(bytes);
      }
      BufferedImage image = decoding(() -> reader.read(0));
      for (String warning : warnings) {
        // The JPEG decoder only warns, and paints grey what it could not read.
        if (warning.toLowerCase(Locale.ROOT).matches(".*(premature|truncated|corrupt).*")
            && !warning.contains("extraneous")) {
          throw new IIOException(warning);
        }
      }
      return image;
    } finally {
      reader.dispose();
    }
  }

  private interface Step<T> {
    T run() throws IOException;
  }

  /** ImageIO answers some damage with unchecked exceptions. */
  private static <T> T decoding(Step<T> step) throws IOException {
    try {
      return step.run();
    } catch (RuntimeException e) {
      throw new IIOException("it cannot be decoded", e);
    }
  }

  private static byte[] readAll(ByteSource source, Origin origin) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    byte[] block = new byte[1 << 16];
    for (int read; (read = source.stream().readNBytes(block, 0, block.length)) > 0; ) {
      if (all.size() > Integer.MAX_VALUE / 2) {
        throw origin.fault("the image is past the limit of 1 GB.");
      }
      Limits.requireHeap(origin, all.size(), 2L * all.size());
      all.write(block, 0, read);
    }
    return all.toByteArray();
  }

  private static void checkChunks(byte[] png) throws IIOException {
    ByteBuffer chunks = ByteBuffer.wrap(png);
    for (int at = PNG_SIGNATURE_BYTES; png.length - at >= PNG_CHUNK_FRAME_BYTES; ) {
      int length = chunks.getInt(at);
      if (length < 0 || length > png.length - at - PNG_CHUNK_FRAME_BYTES) {
        break;
      }
      CRC32 checksum = new CRC32();
      checksum.update(png, at + 4, 4 + length);
      if ((int) checksum.getValue() != chunks.getInt(at + 8 + length)) {
        throw new IIOException("the chunk at byte " + at + " does not match its checksum");
      }
      if (chunks.getInt(at + 4) == PNG_END_CHUNK) {
        return;
      }
      at += PNG_CHUNK_FRAME_BYTES + length;
    }
    throw new IIOException("it has no last chunk");
  }
}
