package io.sinkslot.io.parquet;

import io.sinkslot.io.parquet.Pages.Page;
import io.sinkslot.io.source.Limits;
import io.sinkslot.io.source.Origin;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.Objects;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;

/**
 * Walks one column of a Parquet file, a page at a time. A page has a slot for each value, for each
 * null and for each empty list; a slot without a value holds NaN, or "".
 */
final class Cursor {
  /** The heap that decoding takes for each slot of a page. */
  private static final int SLOT_BYTES = 40;

  private final Pages pages;
  private final Origin origin;
  private final Encodings encodings;
  private Leaf leaf;
  private boolean asText;
  private Iterator<ColumnMetaData> chunks = Collections.emptyIterator();
  private ColumnMetaData chunk = new ColumnMetaData();
  private long position;
  private long slotsLeft;

  private double[] knownNumbers = new double[0];
  private String[] knownTexts = new String[0];
  private int known;

  private double[] numbers = new double[0];
  private String[] texts = new String[0];
  private int[] repetitions = new int[0];
  private int[] definitions = new int[0];
  private int[] codes = new int[0];
  private int slots;
  private int at;

  Cursor(Pages pages, Leaf leaf, Origin origin) {
    this.pages = pages;
    this.leaf = leaf;
    this.origin = origin;
    encodings = new Encodings(origin);
  }

  /** Moves to the start of a column. The arrays are kept, for they are large and many. */
  Cursor start(Leaf column, Footer footer, boolean text) {
    leaf = column;
    asText = text;
    chunks = footer.chunks(column).iterator();
    slotsLeft = 0;
    slots = 0;
    at = 0;
    return this;
  }

  /** Reads the next rows of a column of single numbers. */
  void numbers(double[] values, int count) throws IOException {
    for (int done = 0; done < count; ) {
      requireSlot();
      int length = Math.min(count - done, slots - at);
      System.arraycopy(numbers, at, values, done, length);
      at += length;
      done += length;
    }
  }

  /** Reads the next row of a column of single texts. */
  String text() throws IOException {
    requireSlot();
    return texts[at++];
  }

  /**
   * Reads the next row of a column of lists, and returns its length, which is 0 for a null. Of its
   * elements at most {@code most} are kept.
   */
  long list(double[] values, int start, int most) throws IOException {
    requireSlot();
    if (definitions[at] < leaf.inList()) {
      at++;
      return 0;
    }
    long length = 0;
    do {
      int end = at + 1;
      while (end < slots && repetitions[end] != 0) {
        end++;
      }
      if (length + end - at <= most) {
        System.arraycopy(numbers, at, values, start + (int) length, end - at);
      }
      length += end - at;
      at = end;
    } while (hasSlot() && repetitions[at] != 0);
    return length;
  }

  /** Whether the column goes on. */
  boolean hasSlot() throws IOException {
    while (at == slots) {
      if (slotsLeft == 0) {
        if (!chunks.hasNext()) {
          return false;
        }
        chunk = chunks.next();
        position = Pages.first(chunk);
        slotsLeft = chunk.getNum_values();
        known = 0;
      }
      Page page = pages.at(position);
      position = page.end();
      read(page);
    }
    return true;
  }

  private void requireSlot() throws IOException {
    if (!hasSlot()) {
      throw origin.fault("its footer claims more rows than " + Origin.quote(leaf.name()) + " has.");
    }
  }

  private void read(Page page) throws IOException {
    PageHeader header = page.header();
    if (header.isSetDictionary_page_header()) {
      readDictionary(page);
    } else if (header.isSetData_page_header()) {
      DataPageHeader data = header.getData_page_header();
      ByteBuffer body = pages.unpack(page, pages.stored(page), chunk.getCodec());
      begin(data.getNum_values());
      if (leaf.repeated() > 0) {
        Encodings.levels(
            body, data.getRepetition_level_encoding(), bits(leaf.repeated()), repetitions, slots);
      }
      if (leaf.defined() > 0) {
        Encodings.levels(
            body, data.getDefinition_level_encoding(), bits(leaf.defined()), definitions, slots);
      }
      readValues(body, data.getEncoding());
    } else if (header.isSetData_page_header_v2()) {
      DataPageHeaderV2 data = header.getData_page_header_v2();
      ByteBuffer body = pages.stored(page);
      begin(data.getNum_values());
      ByteBuffer repeats = Encodings.part(body, data.getRepetition_levels_byte_length());
      ByteBuffer defines = Encodings.part(body, data.getDefinition_levels_byte_length());
      Encodings.runs(repeats, bits(leaf.repeated()), repetitions, leaf.repeated() > 0 ? slots : 0);
      Encodings.runs(defines, bits(leaf.defined()), definitions, leaf.defined() > 0 ? slots : 0);
      readValues(
          data.isIs_compressed() ? pages.unpack(page, body, chunk.getCodec()) : body,
          data.getEncoding());
    }
  }

  private void readDictionary(Page page) throws IOException {
    ByteBuffer body = pages.unpack(page, pages.stored(page), chunk.getCodec());
    known =
        Objects.checkIndex(
            page.header().getDictionary_page_header().getNum_values(), body.remaining() + 1);
    if (asText) {
      knownTexts = new String[known];
      leaf.texts(body, knownTexts, known);
    } else {
      knownNumbers = knownNumbers.length < known ? new double[known] : knownNumbers;
      leaf.numbers(body, knownNumbers, known);
    }
  }

  private void begin(int count) {
    if (count < 0 || count > slotsLeft) {
      throw origin.fault("it is damaged: a page claims more values than its column has.");
    }
    if (numbers.length < count) {
      Limits.requireHeap(origin, 0, (long) count * SLOT_BYTES);
      numbers = new double[count];
      repetitions = new int[count];
      definitions = new int[count];
      codes = new int[count];
    }
    texts = asText && texts.length < count ? new String[count] : texts;
    slotsLeft -= count;
    slots = count;
    at = 0;
  }

  private void readValues(ByteBuffer body, Encoding encoding) {
    int present = leaf.defined() == 0 ? slots : countPresent();
    if (present > 0
        && (encoding == Encoding.RLE_DICTIONARY || encoding == Encoding.PLAIN_DICTIONARY)) {
      Encodings.runs(body, body.get(), codes, present);
      lookUp(present);
    } else if (present > 0 && asText) {
      leaf.texts(encodings.plain(body, encoding, leaf, present), texts, present);
    } else if (present > 0) {
      leaf.numbers(encodings.plain(body, encoding, leaf, present), numbers, present);
    }
    // From the back, so that no value is overwritten before it has moved to its slot.
    for (int slot = slots - 1; slot >= present; slot--) {
      boolean there = definitions[slot] == leaf.defined();
      present -= there ? 1 : 0;
      if (asText) {
        texts[slot] = there ? texts[present] : "";
      } else {
        numbers[slot] = there ? numbers[present] : Double.NaN;
      }
    }
  }

  private int countPresent() {
    int level = leaf.defined();
    int differs = 0;
    for (int slot = 0; slot < slots; slot++) {
      differs |= definitions[slot] ^ level;
    }
    return differs == 0
        ? slots
        : (int) Arrays.stream(definitions, 0, slots).filter(d -> d == level).count();
  }

  private void lookUp(int count) {
    if (asText) {
      for (int k = 0; k < count; k++) {
        texts[k] = knownTexts[Objects.checkIndex(codes[k], known)];
      }
    } else {
      for (int k = 0; k < count; k++) {
        numbers[k] = knownNumbers[Objects.checkIndex(codes[k], known)];
      }
    }
  }

  private static int bits(int largest) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(largest);
  }
}
