package io.sinkslot.cli;

import io.sinkslot.io.CloudReader;
import io.sinkslot.io.FileFormat;
import io.sinkslot.io.ImageMode;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;

/**
 * The options that describe a file. Each has three forms: {@code --columns} for every file, and
 * {@code --source-columns} and {@code --target-columns} for one side.
 */
enum FileOption {
  COLUMNS(
      "A,B,C",
      "The coordinates: names, numbers from 1, or ranges such as 2-8 (default: every column of numbers but an index)."),
  WEIGHT_COLUMN("NAME", "The column of each cloud that holds its weights, by name or number."),
  WHERE(
      "COLUMN=VALUE",
      "Keep only these rows. Repeat it for more values of a column, or for more columns."),
  DROP_MISSING(
      "", "Leave out rows with a missing or non-finite value. Outputs keep the row numbers."),
  GRID("", "A table, an array or an image's brightness is a density, a point for each cell."),
  ARCSINH("COFACTOR", "Replace every coordinate x by asinh(x / COFACTOR)."),
  RAW("", "Take all FCS channels as stored (default: undo $PnE and $PnG, and leave out time)."),
  COMPENSATE("", "Undo the spillover that an FCS file's matrix describes."),
  IMAGE(
      "colours|density",
      "Read an image as a cloud of colours (default), or its darkness as a density."),
  ARRAY(
      "NAME",
      "The part to read: an array of a .npz, a matrix of a .h5ad such as obsm/X_pca, or an FCS data set's number. FILE/NAME names it for one file."),
  DELIMITER("D", "comma, semicolon, tab, space or a character (default: found from the file)."),
  DECIMAL("point|comma", "The decimal mark; the other one may then group thousands."),
  HEADER("", "Whether a table's first row names its columns."),
  TOTAL_ROW("", "Whether a table's last row holds sums, and is no point."),
  SKIP_LINES("N", "Pass over a table's first N lines."),
  ENCODING("NAME", "The code page of a table's column names, such as windows-1251.");

  final String label;
  final String description;
  private final String word = name().toLowerCase(Locale.ROOT).replace('_', '-');

  FileOption(String label, String description) {
    this.label = label;
    this.description = description;
  }

  /** Its name for a side: "", "source-" or "target-". */
  String flag(String side) {
    return "--" + side + word;
  }

  /** The type of its value, as a {@link Flag} has it. */
  Class<?> type() {
    return switch (this) {
      case COLUMNS, WHERE -> List.class;
      case ARCSINH -> Double.class;
      case SKIP_LINES -> Integer.class;
      default -> label.isEmpty() ? Boolean.class : String.class;
    };
  }

  /** Whether it says how any file is written, and so reaches files of weights and labels too. */
  boolean isAboutSpelling() {
    return compareTo(IMAGE) >= 0;
  }

  /** Whether it means anything for a file of this format. */
  boolean appliesTo(FileFormat format) {
    return switch (this) {
      case COLUMNS, WEIGHT_COLUMN, WHERE, DROP_MISSING, ARCSINH -> true;
      case GRID -> format.holdsGrid();
      case RAW, COMPENSATE -> format == FileFormat.FCS;
      case IMAGE -> format == FileFormat.IMAGE;
      case ARRAY -> format.hasParts();
      case DELIMITER, DECIMAL, HEADER, TOTAL_ROW, SKIP_LINES, ENCODING ->
          format == FileFormat.TABLE;
    };
  }

  /** The reader with this option set to a word of the command line. */
  CloudReader apply(CloudReader reader, String word) {
    return switch (this) {
      case COLUMNS -> reader.withColumns(List.of(word.split(",", 0)));
      case WEIGHT_COLUMN -> reader.withWeightColumn(word);
      case WHERE -> reader.withWhere(columnOf(word), word.substring(word.indexOf('=') + 1));
      case DROP_MISSING -> reader.withDropMissing(Boolean.parseBoolean(word));
      case GRID -> reader.withGrid(Boolean.parseBoolean(word));
      case ARCSINH -> reader.withArcsinh(Double.parseDouble(word));
      case RAW -> reader.withRaw(Boolean.parseBoolean(word));
      case COMPENSATE -> reader.withCompensate(Boolean.parseBoolean(word));
      case IMAGE -> reader.withImage(imageMode(word));
      case ARRAY -> reader.withArray(word);
      case DELIMITER -> reader.withDelimiter(character(word));
      case DECIMAL -> reader.withDecimal(character(word));
      case HEADER -> reader.withHeader(Boolean.parseBoolean(word));
      case TOTAL_ROW -> reader.withTotalRow(Boolean.parseBoolean(word));
      case SKIP_LINES -> reader.withSkipLines(Integer.parseInt(word));
      case ENCODING -> reader.withEncoding(charset(word));
    };
  }

  /** The column of a condition COLUMN=VALUE. */
  static String columnOf(String condition) {
    if (condition.indexOf('=') < 1) {
      throw new IllegalArgumentException("--where takes COLUMN=VALUE, not '" + condition + "'");
    }
    return condition.substring(0, condition.indexOf('='));
  }

  private static ImageMode imageMode(String word) {
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "colours", "colors" -> ImageMode.COLOURS;
      case "density" -> ImageMode.DENSITY;
      default ->
          throw new IllegalArgumentException("--image takes colours or density, not " + word);
    };
  }

  private char character(String word) {
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "point", "dot" -> '.';
      case "comma" -> ',';
      case "semicolon" -> ';';
      case "tab", "\\t" -> '\t';
      case "space" -> ' ';
      default -> {
        if (word.length() != 1) {
          throw new IllegalArgumentException(
              flag("") + " takes one character or its name, such as comma, not '" + word + "'");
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
