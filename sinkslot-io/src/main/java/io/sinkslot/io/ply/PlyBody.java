package io.sinkslot.io.ply;

import io.sinkslot.io.source.BinaryInput;
import io.sinkslot.io.source.NumberType;
import io.sinkslot.io.source.Origin;
import io.sinkslot.io.table.NumberParser;
import io.sinkslot.io.table.RowScanner;
import java.io.IOException;
import java.io.InputStream;

/** The numbers after a PLY header, item by item, whether they are text or binary. */
abstract class PlyBody {
  final Origin origin;
  private PlyHeader.Element element;
  private long item;

  private PlyBody(PlyHeader header, Origin origin) {
    this.origin = origin;
    element = header.elements().get(0);
  }

  static PlyBody of(InputStream in, PlyHeader header, Origin origin) {
    return header.isAscii() ? new Text(in, header, origin) : new Binary(in, header, origin);
  }

  /** Moves to an item, counted from 0, of an element. */
  void begin(PlyHeader.Element element, long item) throws IOException {
    this.element = element;
    this.item = item;
  }

  abstract double next(NumberType type) throws IOException;

  /** Whether each item has a line of its own, so that it can be passed over unread. */
  abstract boolean hasLines();

  /** Checks that the item has no further numbers. */
  void end() {}

  /** Whether nothing but blanks is left. */
  abstract boolean isExhausted() throws IOException;

  /** The current item in a message. */
  String place() {
    return element.name() + " " + (item + 1);
  }

  String cutOff() {
    return "the file is cut off here; its header claims "
        + element.count()
        + " of "
        + element.name()
        + ".";
  }

  private static final class Binary extends PlyBody {
    private final BinaryInput numbers;

    Binary(InputStream in, PlyHeader header, Origin origin) {
      super(header, origin);
      numbers = new BinaryInput(in, header.order());
    }

    @Override
    double next(NumberType type) throws IOException {
      if (!numbers.has(type)) {
        throw origin.fault(place(), cutOff());
      }
      return numbers.next(type);
    }

    @Override
    boolean hasLines() {
      return false;
    }

    @Override
    boolean isExhausted() throws IOException {
      while (numbers.has(NumberType.UINT8)) {
        if (!Character.isWhitespace((int) numbers.next(NumberType.UINT8))) {
          return false;
        }
      }
      return true;
    }
  }

  private static final class Text extends PlyBody {
    private final RowScanner row;

    /** PLY has no thousands marks, so a comma is the decimal mark of an exporter's locale. */
    private final NumberParser parser = new NumberParser(null);

    private int cell;

    Text(InputStream in, PlyHeader header, Origin origin) {
      super(header, origin);
      row = RowScanner.ofWords(in, header.lines() + 1L, origin);
    }

    @Override
    void begin(PlyHeader.Element element, long item) throws IOException {
      super.begin(element, item);
      cell = 0;
      if (isExhausted()) {
        throw origin.fault("line " + (row.line() + 1) + ", column 1", cutOff());
      }
    }

    @Override
    double next(NumberType type) {
      return row.number(cell++, parser);
    }

    @Override
    void end() {
      if (cell < row.cells()) {
        throw origin.fault(
            place() + ", column " + (cell + 1), "the row has more values than the header lists.");
      }
    }

    @Override
    boolean hasLines() {
      return true;
    }

    @Override
    boolean isExhausted() throws IOException {
      while (row.next()) {
        if (row.cells() > 0) {
          return false;
        }
      }
      return true;
    }

    @Override
    String place() {
      return "line " + row.line();
    }
  }
}
