package io.sinkslot.cli;

import io.sinkslot.io.CloudReader;
import io.sinkslot.io.ImageMode;
import java.nio.charset.Charset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that settle what a file leaves open. They apply to every cloud and weights file. */
final class FormatOptions {
  @Option(
      names = "--image",
      paramLabel = "colours|density",
      description = "Read an image as a cloud of colours (default), or its darkness as a density.")
  private String image = "colours";

  @Option(
      names = "--array",
      paramLabel = "NAME",
      description = "The array to read from .npz files. FILE.npz/NAME names it for one file.")
  private @Nullable String array;

  @Option(
      names = "--delimiter",
      paramLabel = "D",
      description = "comma, semicolon, tab, space or a character (default: found from the file).")
  private @Nullable String delimiter;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark; the other one may then group thousands.")
  private @Nullable String decimal;

  @Option(
      names = "--header",
      negatable = true,
      description = "Whether a table's first row names its columns.")
  private @Nullable Boolean header;

  @Option(
      names = "--skip-lines",
      paramLabel = "N",
      description = "Pass over a table's first N lines.")
  private int skipLines;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page of a table's column names, such as windows-1251.")
  private @Nullable String encoding;

  CloudReader reader() {
    CloudReader reader = CloudReader.defaults().withImage(imageMode()).withSkipLines(skipLines);
    if (array != null) {
      reader = reader.withArray(array);
    }
    if (delimiter != null) {
      reader = reader.withDelimiter(character("--delimiter", delimiter));
    }
    if (decimal != null) {
      reader = reader.withDecimal(character("--decimal", decimal));
    }
    if (header != null) {
      reader = reader.withHeader(header);
    }
    return encoding == null ? reader : reader.withEncoding(charset(encoding));
  }

  private ImageMode imageMode() {
    return switch (image.toLowerCase(Locale.ROOT)) {
      case "colours", "colors" -> ImageMode.COLOURS;
      case "density" -> ImageMode.DENSITY;
      default ->
          throw new IllegalArgumentException("--image takes colours or density, not " + image);
    };
  }

  private static char character(String option, String word) {
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "point", "dot" -> '.';
      case "comma" -> ',';
      case "semicolon" -> ';';
      case "tab", "\\t" -> '\t';
      case "space" -> ' ';
      default -> {
        if (word.length() != 1) {
          throw new IllegalArgumentException(
              option + " takes one character or its name, such as comma, not '" + word + "'");
        }
        yield word.charAt(0);
      }
    };
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "--encoding takes a name such as windows-1251, not '" + name + "'", e);
    }
  }
}
