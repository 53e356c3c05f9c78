package io.sinkslot.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.sinkslot.Marginals;
import io.sinkslot.Settings;
import io.sinkslot.Solver;
import io.sinkslot.pairwise.PairResult;
import io.sinkslot.pairwise.PairwiseMatrix;
import io.sinkslot.pairwise.RefusedPair;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A finished comparison, for people or as JSON.
 *
 * @param solver with the settings that all pairs shared
 * @param distances whether the matrix holds the roots of proved costs
 * @param resumed the pairs that came from a checkpoint
 */
record PairwiseReport(
    PairwiseMatrix matrix,
    List<String> names,
    Solver<?> solver,
    boolean distances,
    List<RefusedPair> refused,
    long resumed,
    double seconds) {
  /** Returns what the entries are. */
  String quantity() {
    Marginals.Kind kind = solver.settings().marginals().kind();
    String proved = distances ? "Wasserstein distance" : "cost";
    if (kind != Marginals.Kind.BALANCED) {
      proved =
          (distances ? "root of the " : "") + kind.name().toLowerCase(Locale.ROOT) + " objective";
    }
    return switch (solver.methodName()) {
      case "sinkslot" -> "SinkSLOT divergence";
      case "certified" -> proved + ", certified to a gap of " + setting("gap");
      case "exact" -> "exact " + proved;
      default -> "objective of " + solver.methodName();
    };
  }

  /** Returns null for a setting that the method does not read. */
  private @Nullable Object setting(String name) {
    return solver.methodSettings().get(name);
  }

  /**
   * Throws if every pair was refused: such a matrix is not worth an earlier one that it replaces.
   */
  void requireAnEntry() {
    if (refused.size() == pairs()) {
      throw new IllegalArgumentException(describe(refused.get(0)));
    }
  }

  void print(Path file, PrintWriter out) {
    String method = quantity();
    // In full, so that they can be given to solve.
    method += setting("slices") == null ? "" : ", " + setting("slices") + " slices";
    method += setting("epsilon") == null ? "" : ", epsilon " + setting("epsilon");
    int unconverged = matrix.unconverged().size();
    out.printf(Locale.ROOT, "clouds      %,d%n", matrix.size());
    out.printf(
        Locale.ROOT,
        "pairs       %,d%s%n",
        pairs(),
        resumed == 0
            ? ""
            : String.format(Locale.ROOT, ", of which %,d from the checkpoint", resumed));
    out.printf(Locale.ROOT, "entries     %s%n", method);
    out.printf(
        Locale.ROOT,
        "converged   %s%n",
        unconverged == 0
            ? (refused.isEmpty() ? "all" : "all that were solved")
            : String.format(Locale.ROOT, "NOT %,d of them", unconverged));
    if (!refused.isEmpty()) {
      out.printf(Locale.ROOT, "refused     %,d, written as NaN%n", refused.size());
    }
    out.printf(Locale.ROOT, "time        %.3f s%n", seconds);
    out.printf(Locale.ROOT, "matrix      %s%n", file);
    if (setting("epsilon") != null) {
      out.println();
      out.println("These entries are not distances, and they blur at the scale of epsilon.");
      out.println("--distance gives Wasserstein distances with a proof.");
    }
    out.flush();
  }

  void printJson(PrintWriter out) throws IOException {
    Settings settings = matrix.settings();
    List<PairResult> unconverged = matrix.unconverged();
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
      json.writeStartObject();
      json.writeStringField("method", solver.methodName());
      json.writeStringField("backend", settings.backend());
      json.writeFieldName("names");
      json.writeArray(names.toArray(String[]::new), 0, names.size());
      json.writeNumberField("pairs", pairs());
      json.writeNumberField("resumed", resumed);
      json.writeObjectField("slices", setting("slices"));
      json.writeNumberField("seed", settings.seed());
      json.writeObjectField("epsilon", setting("epsilon"));
      json.writeNumberField("power", settings.power());
      json.writeObjectField("gap", setting("gap"));
      json.writeBooleanField("distances", distances);
      json.writeBooleanField("converged", unconverged.isEmpty() && refused.isEmpty());
      json.writeArrayFieldStart("unconverged");
      for (PairResult pair : unconverged) {
        json.writeArray(new int[] {pair.first(), pair.second()}, 0, 2);
      }
      json.writeEndArray();
      json.writeArrayFieldStart("refused");
      for (RefusedPair pair : refused) {
        json.writeArray(new int[] {pair.first(), pair.second()}, 0, 2);
      }
      json.writeEndArray();
      json.writeNumberField("seconds", seconds);
      json.writeEndObject();
    }
    out.println();
    out.flush();
  }

  /** Returns the exit status, and lists the pairs that are not to be trusted. */
  int status(PrintWriter err) {
    warnOfBlur(err);
    List<PairResult> unconverged = matrix.unconverged();
    if (!unconverged.isEmpty()) {
      err.printf(
          Locale.ROOT,
          "sinkslot: %,d of %,d pairs did not %s:%n",
          unconverged.size(),
          pairs(),
          remedy());
      unconverged.forEach(pair -> err.println("  " + both(pair.first(), pair.second())));
    }
    if (!refused.isEmpty()) {
      err.printf(
          Locale.ROOT,
          "sinkslot: %,d of %,d pairs were refused, and are NaN in the matrix:%n",
          refused.size(),
          pairs());
      refused.forEach(pair -> err.println("  " + describe(pair)));
    }
    err.flush();
    if (!refused.isEmpty()) {
      return Main.BAD_INPUT;
    }
    return unconverged.isEmpty() ? Main.DONE : Main.NOT_CONVERGED;
  }

  /** Below ε, a copy with rounded coordinates can seem further off than one that was moved. */
  private void warnOfBlur(PrintWriter err) {
    if (!(setting("epsilon") instanceof Double epsilon)) {
      return;
    }
    long blurred = 0;
    for (int j = 0; j < matrix.size(); j++) {
      for (int i = 0; i < j; i++) {
        blurred += matrix.objective(i, j) != 0 && matrix.objective(i, j) < epsilon ? 1 : 0;
      }
    }
    if (blurred > 0) {
      err.printf(
          Locale.ROOT,
          "sinkslot: warning: %,d of %,d entries are below epsilon (%.4g), where this method blurs, so even their order may be wrong; use --distance%n",
          blurred,
          pairs(),
          epsilon);
    }
  }

  private String remedy() {
    if (setting("gap") != null) {
      return "reach the gap; raise --max-iterations or --gap";
    }
    return "converge; raise --max-iterations"
        + (setting("epsilon") == null ? "" : ", --epsilon or --tolerance");
  }

  private String describe(RefusedPair pair) {
    return both(pair.first(), pair.second()) + ": " + pair.reason();
  }

  private String both(int first, int second) {
    return names.get(first) + " and " + names.get(second);
  }

  private long pairs() {
    return matrix.size() * (matrix.size() - 1L) / 2;
  }
}
