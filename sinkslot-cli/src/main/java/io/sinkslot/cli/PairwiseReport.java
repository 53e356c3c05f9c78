package io.sinkslot.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.sinkslot.Settings;
import io.sinkslot.pairwise.PairResult;
import io.sinkslot.pairwise.PairwiseMatrix;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A finished comparison, for people or as JSON.
 *
 * @param gap the gap that was asked for, if the costs are certified
 * @param resumed the pairs that came from a checkpoint
 */
record PairwiseReport(
    PairwiseMatrix matrix, List<String> names, @Nullable Double gap, long resumed, double seconds) {
  /** Returns what the entries are. */
  String quantity() {
    return gap == null ? "SinkSLOT divergence" : "cost, certified to a gap of " + gap;
  }

  void print(Path file, PrintWriter out) {
    Settings settings = matrix.settings();
    String method = quantity();
    if (gap == null) {
      // In full, so that it can be given to solve.
      method += ", " + settings.slices() + " slices, epsilon " + settings.epsilon().orElseThrow();
    }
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
        unconverged == 0 ? "all" : String.format(Locale.ROOT, "NOT %,d of them", unconverged));
    out.printf(Locale.ROOT, "time        %.3f s%n", seconds);
    out.printf(Locale.ROOT, "matrix      %s%n", file);
    out.flush();
  }

  void printJson(PrintWriter out) throws IOException {
    Settings settings = matrix.settings();
    List<PairResult> unconverged = matrix.unconverged();
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
      json.writeStartObject();
      json.writeStringField("method", gap == null ? "sinkslot" : "certified");
      json.writeStringField("backend", settings.backend());
      json.writeFieldName("names");
      json.writeArray(names.toArray(String[]::new), 0, names.size());
      json.writeNumberField("pairs", pairs());
      json.writeNumberField("resumed", resumed);
      json.writeObjectField("slices", gap == null ? settings.slices() : null);
      json.writeNumberField("seed", settings.seed());
      json.writeObjectField("epsilon", gap == null ? settings.epsilon().orElseThrow() : null);
      json.writeNumberField("power", settings.power());
      json.writeObjectField("gap", gap);
      json.writeBooleanField("converged", unconverged.isEmpty());
      json.writeArrayFieldStart("unconverged");
      for (PairResult pair : unconverged) {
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
    List<PairResult> unconverged = matrix.unconverged();
    if (unconverged.isEmpty()) {
      return Main.DONE;
    }
    err.printf(
        Locale.ROOT,
        "sinkslot: %,d of %,d pairs did not %s:%n",
        unconverged.size(),
        pairs(),
        gap == null
            ? "converge; raise --max-iterations, --epsilon or --tolerance"
            : "reach the gap; raise --max-iterations or --gap");
    for (PairResult pair : unconverged) {
      err.println("  " + names.get(pair.first()) + " and " + names.get(pair.second()));
    }
    err.flush();
    return Main.NOT_CONVERGED;
  }

  private long pairs() {
    return matrix.size() * (matrix.size() - 1L) / 2;
  }
}
