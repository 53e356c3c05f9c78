package io.sinkslot.spark;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/**
 * Where the input keeps its points.
 *
 * @param weight null for the column "weight", if there is one
 */
record PointColumns(String id, List<String> coordinates, @Nullable String weight) {
  static final PointColumns DEFAULTS = new PointColumns("id", List.of("coordinates"), null);

  // The places of the columns that select returns.
  static final int ID = 0;
  static final int COORDINATES = 1;
  static final int WEIGHT = 2;
  static final int POSITION = 3;

  /** Returns the id, the coordinates and the weight as float64, and the row's position. */
  Dataset<Row> select(Dataset<Row> points) {
    Column axes =
        coordinates.size() == 1 && field(points, coordinates.get(0)).dataType() instanceof ArrayType
            ? column(
                points, coordinates.get(0), PointColumns::isArrayOfNumbers, "arrays of numbers")
            : functions.array(
                coordinates.stream().map(name -> numbers(points, name)).toArray(Column[]::new));
    boolean weighted =
        weight != null
            || (find(points, "weight").isPresent()
                && coordinates.stream().noneMatch("weight"::equalsIgnoreCase));
    return points.select(
        column(points, id, PointColumns::isId, "strings or whole numbers"),
        axes.cast(DataTypes.createArrayType(DataTypes.DoubleType)),
        weighted
            ? numbers(points, weight != null ? weight : "weight")
            : functions.lit(null).cast(DataTypes.DoubleType),
        functions.monotonically_increasing_id());
  }

  private static boolean isId(DataType type) {
    return type instanceof StringType
        || List.of(
                DataTypes.LongType, DataTypes.IntegerType, DataTypes.ShortType, DataTypes.ByteType)
            .contains(type);
  }

  private static boolean isArrayOfNumbers(DataType type) {
    return type instanceof ArrayType array && array.elementType() instanceof NumericType;
  }

  private static Column numbers(Dataset<Row> points, String name) {
    return column(points, name, NumericType.class::isInstance, "numbers")
        .cast(DataTypes.DoubleType);
  }

  private static Column column(
      Dataset<Row> points, String name, Predicate<DataType> suits, String wanted) {
    StructField field = field(points, name);
    if (!suits.test(field.dataType())) {
      throw new IllegalArgumentException(
          "the column '"
              + name
              + "' must hold "
              + wanted
              + ", not "
              + field.dataType().simpleString());
    }
    // Quoted, or a dot in the name would reach into a struct.
    return points.col("`" + field.name().replace("`", "``") + "`");
  }

  private static StructField field(Dataset<Row> points, String name) {
    return find(points, name)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no column '"
                        + name
                        + "'; the columns are "
                        + String.join(", ", points.columns())));
  }

  private static Optional<StructField> find(Dataset<Row> points, String name) {
    List<StructField> fields = Arrays.asList(points.schema().fields());
    return fields.stream()
        .filter(field -> field.name().equals(name))
        .findFirst()
        .or(() -> fields.stream().filter(field -> field.name().equalsIgnoreCase(name)).findFirst());
  }
}
