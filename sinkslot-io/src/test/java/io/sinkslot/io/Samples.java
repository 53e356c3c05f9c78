package io.sinkslot.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.ImageIO;

/** Builds files from their formats' definitions, without the writers under test. */
final class Samples {
  private Samples() {}

  static byte[] npy(int version, String dtype, boolean fortran, String shape, byte[] data) {
    String header =
        "{'descr': %s, 'fortran_order': %s, 'shape': %s, }\n"
            .formatted(
                dtype.startsWith("[") ? dtype : "'" + dtype + "'",
                fortran ? "True" : "False",
                shape);
    ByteBuffer start = ByteBuffer.allocate(version == 1 ? 10 : 12).order(ByteOrder.LITTLE_ENDIAN);
    start.put("\u0093NUMPY".getBytes(ISO_8859_1)).put((byte) version).put((byte) 0);
    start.putShort((short) header.length());
    return FileFixture.join(start.array(), header.getBytes(ISO_8859_1), data);
  }

  static byte[] npy(String shape, double... values) {
    return npy(1, ">f8", false, shape, bigEndian(values));
  }

  static byte[] bigEndian(double... values) {
    ByteBuffer data = ByteBuffer.allocate(values.length * Double.BYTES);
    data.asDoubleBuffer().put(values);
    return data.array();
  }

  static byte[] zip(Map<String, byte[]> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (String name : entries.keySet().stream().sorted().toList()) {
        ZipEntry entry = new ZipEntry(name);
        entry.setTime(1L << 40);
        zip.putNextEntry(entry);
        zip.write(entries.get(name));
      }
    }
    return bytes.toByteArray();
  }

  /** Points in space with a colour, after a camera and before two faces. */
  static byte[] ply(String format, double... xyz) {
    String header =
        """
        ply
        format %s 1.0
        comment made for a test
        element camera 1
        property list uchar short settings
        element vertex %d
        property double x
        property double y
        property uchar red
        property double z
        element face 2
        property list uchar int vertex_indices
        end_header
        """
            .formatted(format, xyz.length / 3);
    StringBuilder text = new StringBuilder("2 -7 9\n");
    ByteBuffer body = ByteBuffer.allocate(5 + xyz.length / 3 * 25 + 26);
    body.order(format.contains("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    body.put((byte) 2).putShort((short) -7).putShort((short) 9);
    for (int k = 0; k < xyz.length; k += 3) {
      text.append(xyz[k] + " " + xyz[k + 1] + " 200 " + xyz[k + 2] + " \n");
      body.putDouble(xyz[k]).putDouble(xyz[k + 1]).put((byte) 200).putDouble(xyz[k + 2]);
    }
    for (int face = 0; face < 2; face++) {
      text.append("3 0 1 0\n");
      body.put((byte) 3).putInt(0).putInt(1).putInt(0);
    }
    byte[] data = format.equals("ascii") ? text.toString().getBytes(ISO_8859_1) : body.array();
    return FileFixture.join(header.getBytes(ISO_8859_1), data);
  }

  static BufferedImage image(int type, int width, int... argb) {
    BufferedImage image = new BufferedImage(width, argb.length / width, type);
    image.setRGB(0, 0, width, image.getHeight(), argb, 0, width);
    return image;
  }

  static byte[] encoded(BufferedImage image, String format) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.write(image, format, bytes);
    return bytes.toByteArray();
  }
}
