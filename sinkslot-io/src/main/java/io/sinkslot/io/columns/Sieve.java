package io.sinkslot.io.columns;

import io.sinkslot.io.BadFileException;
import io.sinkslot.io.Rows;
import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.ReadSettings;
import io.sinkslot.io.source.ReadSettings.Purpose;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decides, once a file is read, which rows become points and which values are faults. */
final class Sieve {
  /** A negative weight up to this share of the largest is what rounding made of a zero. */
  private static final double ROUNDING = 1e-12;

  private static final int MOST_PLACES = 1000;

  private final Selection selection;
  private final RowFacts facts;
  private final ReadSettings settings;
  private final Origin origin;
  private final Map<Long, String> places = new HashMap<>();

  Sieve(Selection selection, RowFacts facts, ReadSettings settings, Origin origin) {
    this.selection = selection;
    this.facts = facts;
    this.settings = settings;
    this.origin = origin;
  }

  /** Hears of a value that is negative or not finite; {@code wanted} if its row surely is. */
  synchronized void doubt(String place, long row, Column column, double value, boolean wanted) {
    if (places.size() < MOST_PLACES) {
      places.putIfAbsent(row, place);
    }
    if (wanted && !Double.isFinite(value) && !settings.dropMissing) {
      throw refusal(row, column, value);
    }
  }

  /** The content of a file of so many rows, of which the arrays hold all but the absent ones. */
  Content sift(double[] values, double @Nullable [] weights, int rows, BitSet absent) {
    if (places.isEmpty()
        && absent.isEmpty()
        && selection.conditions().isEmpty()
        && selection.label() == null) {
      return content(values, weights, Rows.all(rows));
    }
    int dimension = selection.coordinates().size();
    int[] numbers = new int[rows - absent.cardinality()];
    int kept = 0;
    int dropped = 0;
    int firstDropped = 0;
    int held = 0;
    for (int row = absent.nextClearBit(0); row < rows; row = absent.nextClearBit(row + 1), held++) {
      if (!facts.admits(row)) {
        continue;
      }
      if (isComplete(row, values, held * dimension, weights == null ? 1 : weights[held])) {
        System.arraycopy(values, held * dimension, values, kept * dimension, dimension);
        if (weights != null) {
          weights[kept] = weights[held];
        }
        numbers[kept++] = row;
      } else if (dropped++ == 0) {
        firstDropped = row;
      }
    }
    if (kept == 0) {
      throw dropped == 0
          ? facts.noneAdmitted()
          : origin.fault("every row has a missing value. Choose other columns with --columns.");
    }
    if (dropped > 0) {
      origin.note(
          "left out "
              + Origin.count(dropped, "row")
              + " with a missing or non-finite value, from "
              + place(firstDropped)
              + ".");
    }
    return content(
        kept == held ? values : Arrays.copyOf(values, kept * dimension),
        weights == null ? null : Arrays.copyOf(weights, kept),
        Rows.of(rows, Arrays.copyOf(numbers, kept)));
  }

  private Content content(double[] values, double @Nullable [] weights, Rows rows) {
    Column weight = selection.weight();
    if (weights != null && weight != null) {
      settleNegatives(weights, List.of(weight), rows);
    }
    if (settings.purpose.isMass()) {
      settleNegatives(values, selection.coordinates(), rows);
    }
    Rows named = rows.withNames(facts.pick(selection.name(), rows));
    return new Content(
        origin, selection, values, weights, named, facts.pick(selection.label(), rows));
  }

  private boolean isComplete(int row, double[] values, int start, double weight) {
    // Masses are not rows of their own: whoever asked for them leaves out the missing ones.
    if (settings.purpose == Purpose.COSTS || (settings.purpose.isMass() && settings.dropMissing)) {
      return true;
    }
    List<Column> coordinates = selection.coordinates();
    for (int k = 0; k < coordinates.size(); k++) {
      if (!Double.isFinite(values[start + k])) {
        return drop(row, coordinates.get(k), values[start + k]);
      }
    }
    Column weights = selection.weight();
    if (weights != null && !Double.isFinite(weight)) {
      return drop(row, weights, weight);
    }
    Column labels = selection.label();
    return labels == null || !facts.lacksLabel(row) || drop(row, labels, Double.NaN);
  }

  private boolean drop(int row, Column column, double value) {
    if (!settings.dropMissing) {
      throw refusal(row, column, value);
    }
    return false;
  }

  private void settleNegatives(double[] masses, List<Column> columns, Rows rows) {
    double largest = Arrays.stream(masses).filter(Double::isFinite).max().orElse(0);
    int zeroed = 0;
    for (int k = 0; k < masses.length; k++) {
      if (masses[k] < 0 && Double.isFinite(masses[k])) {
        if (masses[k] < -ROUNDING * largest) {
          throw refusal(
              rows.number(k / columns.size()), columns.get(k % columns.size()), masses[k]);
        }
        masses[k] = 0;
        zeroed++;
      }
    }
    if (zeroed > 0) {
      origin.note("took " + Origin.count(zeroed, "weight") + " a rounding error below 0 for 0.");
    }
  }

  private BadFileException refusal(long row, Column column, double value) {
    String problem;
    if (Double.isFinite(value)) {
      problem = "the weight " + value + " is negative.";
    } else if (column.equals(selection.label())) {
      problem = "the label is missing.";
    } else {
      problem =
          (Double.isNaN(value) ? "a missing value or NaN" : value) + " is not a finite number.";
    }
    boolean droppable = !Double.isFinite(value) && settings.purpose == Purpose.POINTS;
    return origin.fault(
        place(row) + ", " + column.place(),
        problem + (droppable ? " --drop-missing leaves such rows out." : ""));
  }

  private String place(long row) {
    return places.getOrDefault(row, "row " + (row + 1));
  }
}
