package io.sinkslot.io.source;

import io.sinkslot.io.ImageMode;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the caller said about a file; null stands for "find out". A reader changes only a fresh
 * {@link #copy()}, before it publishes it.
 */
public final class ReadSettings {
  public List<String> columns = List.of();
  public @Nullable String weightColumn;
  public @Nullable Character delimiter;
  public @Nullable Character decimalMark;
  public @Nullable Charset encoding;
  public @Nullable Boolean header;
  public int skippedLines;
  public @Nullable String array;
  public ImageMode imageMode = ImageMode.COLOURS;

  /** Whether the whole file is a list of weights, so that no value may be negative. */
  public boolean onlyWeights;

  /** The same settings, free to change. */
  public ReadSettings copy() {
    ReadSettings copy = new ReadSettings();
    copy.columns = columns;
    copy.weightColumn = weightColumn;
    copy.delimiter = delimiter;
    copy.decimalMark = decimalMark;
    copy.encoding = encoding;
    copy.header = header;
    copy.skippedLines = skippedLines;
    copy.array = array;
    copy.imageMode = imageMode;
    copy.onlyWeights = onlyWeights;
    return copy;
  }
}
