package io.sinkslot.spark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Serializable;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.util.CollationFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Gives each row a key that is equal, and in {@link IdOrder}, just where SQL finds its id so. */
final class IdKey implements Serializable {
  private static final long serialVersionUID = 1;

  /** Null where ids are their own keys. Only otherwise are the classes of Spark 4 touched. */
  private final @Nullable Integer collation;

  IdKey(DataType type) {
    collation =
        type instanceof StringType text && !type.equals(DataTypes.StringType)
            ? text.collationId()
            : null;
  }

  @Nullable Object of(Row row) {
    Object id = row.get(PointColumns.ID);
    if (collation == null || id == null) {
      return id;
    }
    // A character for each byte keeps the order, and unlike an array has a hash of its contents.
    return new String(
        CollationFactory.getCollationKeyBytes(UTF8String.fromString(id.toString()), collation),
        ISO_8859_1);
  }
}
