package io.sinkslot.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.sinkslot.align.Alignment;
import io.sinkslot.align.RigidAlignment;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** An alignment, for people or as JSON. */
final class AlignReport {
  private final Alignment found;
  private final AlignOptions options;
  private final double seconds;

  AlignReport(Alignment found, AlignOptions options, double seconds) {
    this.found = found;
    this.options = options;
    this.seconds = seconds;
  }

  void print(Path source, Path target, PrintWriter out) {
    Summary.line(out, "source", "%s: %s", Summary.size(found.source()), source);
    Summary.line(out, "target", "%s: %s", Summary.size(found.target()), target);
    String fused =
        found.alpha().isPresent() ? ", fused with alpha " + found.alpha().getAsDouble() : "";
    Summary.line(out, "method", "%s%s", options.methodName(), fused);
    Summary.line(out, "support", "%,d entries, of mass %.7g", found.plan().entries(), found.mass());
    Summary.line(
        out,
        "converged",
        "%s, after %,d steps on the whole clouds",
        found.convergence().converged() ? "yes" : "NO",
        found.convergence().iterations());
    Summary.line(out, "objective", "%.7g", found.objective());
    if (found instanceof RigidAlignment rigid) {
      String label = rigid.reflects() ? "reflection" : "rotation";
      for (double[] row : rigid.rotation()) {
        Summary.line(out, label, "%s", numbers(row, "%13.9f"));
        label = "";
      }
      Summary.line(out, "translation", "%s", numbers(rigid.translation(), "%13.10g"));
    }
    Summary.line(out, "time", "%.3f s", seconds);
    out.printf(
        Locale.ROOT,
        "%nThe optimum is local: the best that was found from %d start%s. More (--starts) may find a lower one.%n",
        found.starts(),
        found.starts() == 1 ? "" : "s");
    out.flush();
  }

  private static String numbers(double[] values, String format) {
    return Arrays.stream(values)
        .mapToObj(value -> String.format(Locale.ROOT, format, value))
        .collect(Collectors.joining(" "));
  }

  void printJson(PrintWriter out) throws IOException {
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
      json.writeStartObject();
      json.writeStringField("method", options.methodName());
      json.writeNumberField("n", found.source().size());
      json.writeNumberField("m", found.target().size());
      json.writeNumberField("source_dimension", found.source().dimension());
      json.writeNumberField("target_dimension", found.target().dimension());
      json.writeObjectField(
          "alpha", found.alpha().isPresent() ? found.alpha().getAsDouble() : null);
      json.writeNumberField("seed", options.seed());
      json.writeNumberField("starts", found.starts());
      json.writeStringField("optimum", "local");
      json.writeNumberField("entries", found.plan().entries());
      json.writeNumberField("mass", found.mass());
      json.writeNumberField("iterations", found.convergence().iterations());
      json.writeBooleanField("converged", found.convergence().converged());
      json.writeNumberField("marginal_error", found.convergence().marginalError());
      json.writeNumberField("objective", found.objective());
      json.writeFieldName("objectives");
      write(json, found.objectives().stream().mapToDouble(value -> value).toArray());
      if (found instanceof RigidAlignment rigid) {
        json.writeArrayFieldStart("rotation");
        for (double[] row : rigid.rotation()) {
          write(json, row);
        }
        json.writeEndArray();
        json.writeFieldName("translation");
        write(json, rigid.translation());
        json.writeBooleanField("reflects", rigid.reflects());
      }
      json.writeNumberField("seconds", seconds);
      json.writeEndObject();
    }
    out.println();
    out.flush();
  }

  private static void write(JsonGenerator json, double[] values) throws IOException {
    json.writeArray(values, 0, values.length);
  }

  /** Returns the exit status, and warns of a descent that was cut short. */
  int status(PrintWriter err) {
    if (found.convergence().converged()) {
      return Main.DONE;
    }
    err.println(
        "sinkslot: not converged after "
            + found.convergence().iterations()
            + " steps; raise --max-iterations or --gap");
    return Main.NOT_CONVERGED;
  }
}
