package io.sinkslot.io.table;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.sinkslot.io.source.BlockInputStream;
import io.sinkslot.io.source.ByteSource;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * Turns text into bytes in which digits, separators and line ends are ASCII. UTF-8 and the Windows
 * code pages are that already, so their numbers are read right whichever of them a file is in.
 */
final class TextEncoding {
  private static final Charset WESTERN = Charset.forName("windows-1252");

  private TextEncoding() {}

  /** The text without its byte-order mark. A mark overrules the declared encoding. */
  static InputStream open(ByteSource source, @Nullable Charset declared) throws IOException {
    String first = source.signature();
    InputStream in = source.stream();
    if (first.startsWith("\u00ef\u00bb\u00bf")) {
      in.readNBytes(3);
      return in;
    }
    Charset charset = declared;
    if (first.startsWith("\u00ff\u00fe\0\0") || first.startsWith("\0\0\u00fe\u00ff")) {
      charset = Charset.forName("UTF-32");
    } else if (first.startsWith("\u00ff\u00fe") || first.startsWith("\u00fe\u00ff")) {
      charset = Charset.forName("UTF-16");
    } else if (declared == null && first.matches("(?s)([^\0]\0){2}.*")) {
      charset = UTF_16LE;
    } else if (declared == null && first.matches("(?s)(\0[^\0]){2}.*")) {
      charset = UTF_16BE;
    }
    return charset == null || charset.equals(UTF_8)
        ? in
        : new Transcoded(new InputStreamReader(in, charset));
  }

  /** Bytes as UTF-8 or, where they are not that, as the Western Windows code page. */
  static String decode(byte[] bytes, int start, int end) {
    return new String(bytes, start, end - start, isUtf8(bytes, start, end) ? UTF_8 : WESTERN);
  }

  static boolean isUtf8(byte[] bytes, int start, int end) {
    int at = start;
    while (at < end && bytes[at] >= 0) {
      at++;
    }
    try {
      return at == end
          || UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, at, end - at)).hasRemaining();
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  private static final class Transcoded extends BlockInputStream {
    private final Reader reader;
    private final char[] chars = new char[1 << 14];
    private ByteBuffer pending = ByteBuffer.allocate(0);

    Transcoded(Reader reader) {
      this.reader = reader;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      if (!pending.hasRemaining()) {
        int count = reader.read(chars, 0, chars.length - 1);
        if (count < 0) {
          return -1;
        }
        if (Character.isHighSurrogate(chars[count - 1])) {
          count += Math.max(0, reader.read(chars, count, 1));
        }
        pending = ByteBuffer.wrap(new String(chars, 0, count).getBytes(UTF_8));
      }
      int count = Math.min(length, pending.remaining());
      pending.get(target, offset, count);
      return count;
    }
  }
}
