package io.sinkslot.io.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sinkslot.io.BadFileException;
import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.RandomFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;

/** The end of a Parquet file, which lists its columns and says where they lie. */
final class Footer {
  private static final int DEEPEST = 64;
  private static final Pattern PANDAS_INDEX = Pattern.compile("\"index_columns\": ?\\[");
  private static final Pattern NEXT_NAME =
      Pattern.compile("\\G[, ]*+\"((?:[^\"\\\\]++|\\\\.)*+)\"");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u(\\p{XDigit}{4})|(.))");

  private final FileMetaData metadata;
  private final Origin origin;
  private final long rows;
  private final List<Leaf> leaves = new ArrayList<>();

  Footer(RandomFile file, Origin origin) throws IOException {
    this.origin = origin;
    ByteBuffer end = file.read(file.size() - 8, 8, "its footer");
    if (!end.slice(4, 4).equals(ISO_8859_1.encode("PAR1"))) {
      throw origin.fault("it is cut off: it begins as Parquet does, but does not end so.");
    }
    long length = Integer.toUnsignedLong(end.getInt(0));
    byte[] bytes = file.read(file.size() - 8 - length, length, "its footer").array();
    try {
      metadata = Util.readFileMetaData(new ByteArrayInputStream(bytes), Math.max(1, bytes.length));
    } catch (IOException e) {
      throw new BadFileException(origin.name() + ": its footer is damaged.", e);
    }
    Iterator<SchemaElement> schema = metadata.getSchema().iterator();
    for (int k = schema.next().getNum_children(); k > 0; k--) {
      walk(schema, new Leaf(0, "", new SchemaElement(), 0, 0, 0), true, 0);
    }
    rows = metadata.getRow_groups().stream().mapToLong(RowGroup::getNum_rows).sum();
    // Some writers leave the file's own count at 0.
    if (metadata.getNum_rows() != rows && metadata.getNum_rows() != 0) {
      throw origin.fault(
          "its footer claims " + metadata.getNum_rows() + " rows, but its row groups do not.");
    }
  }

  long rows() {
    return rows;
  }

  List<Leaf> leaves() {
    return leaves;
  }

  /** The columns in which pandas saved its index, from the JSON that it left. */
  List<String> index() {
    for (KeyValue pair :
        Objects.requireNonNullElse(metadata.getKey_value_metadata(), List.<KeyValue>of())) {
      Matcher list = PANDAS_INDEX.matcher(String.valueOf(pair.getValue()));
      if (pair.getKey().equals("pandas") && list.find()) {
        return NEXT_NAME
            .matcher(pair.getValue().substring(list.end()))
            .results()
            .map(name -> ESCAPE.matcher(name.group(1)).replaceAll(Footer::unescaped))
            .toList();
      }
    }
    return List.of();
  }

  private static String unescaped(MatchResult escape) {
    return Matcher.quoteReplacement(
        escape.group(1) == null
            ? escape.group(2)
            : Character.toString(Integer.parseInt(escape.group(1), 16)));
  }

  /** Whether a column is known to hold nothing but nulls. */
  boolean isEmpty(Leaf leaf) {
    return leaf.isNull()
        || metadata.getRow_groups().stream()
            .map(group -> group.getColumns().get(leaf.index()).getMeta_data())
            .allMatch(
                chunk ->
                    chunk != null
                        && chunk.isSetStatistics()
                        && chunk.getStatistics().getNull_count() == chunk.getNum_values());
  }

  /** A column's chunk in each row group that has rows. */
  List<ColumnMetaData> chunks(Leaf leaf) {
    List<ColumnMetaData> chunks = new ArrayList<>();
    for (RowGroup group : metadata.getRow_groups()) {
      ColumnChunk chunk = group.getColumns().get(leaf.index());
      if (chunk.isSetFile_path() && !chunk.getFile_path().isEmpty()) {
        throw origin.fault("its columns are kept in other files, which are never opened.");
      }
      if (chunk.isSetCrypto_metadata() || !chunk.isSetMeta_data()) {
        throw origin.fault("its column " + Origin.quote(leaf.name()) + " is encrypted.");
      }
      long values = chunk.getMeta_data().getNum_values();
      if (leaf.repeated() == 0 ? values != group.getNum_rows() : values < group.getNum_rows()) {
        throw origin.fault("its footer claims more or fewer rows than a column has values.");
      }
      if (values > 0) {
        chunks.add(chunk.getMeta_data());
      }
    }
    return chunks;
  }

  /** Walks a field of the schema. The levels that a list is made of add nothing to its name. */
  private void walk(Iterator<SchemaElement> schema, Leaf parent, boolean named, int depth) {
    SchemaElement element = schema.next();
    boolean repeats = element.getRepetition_type() == FieldRepetitionType.REPEATED;
    int defined =
        parent.defined() + (element.getRepetition_type() == FieldRepetitionType.REQUIRED ? 0 : 1);
    String name = parent.name();
    if (named) {
      name = depth == 0 ? element.getName() : name + "." + element.getName();
    }
    Leaf field =
        new Leaf(
            leaves.size(),
            name,
            element,
            defined,
            parent.repeated() + (repeats ? 1 : 0),
            repeats ? defined : parent.inList());
    int children = element.getNum_children();
    if (depth == DEEPEST || (children <= 0 && !element.isSetType())) {
      throw origin.fault("its schema is damaged, or nested too deeply.");
    }
    if (children <= 0) {
      leaves.add(field);
    }
    boolean list =
        String.valueOf(element.getConverted_type()).equals("LIST")
            || (element.isSetLogicalType() && element.getLogicalType().isSetLIST());
    for (int k = 0; k < children; k++) {
      walk(schema, field, children > 1 || !(list || repeats), depth + 1);
    }
  }
}
