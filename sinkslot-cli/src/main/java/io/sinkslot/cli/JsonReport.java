package io.sinkslot.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.sinkslot.Settings;
import io.sinkslot.Transport;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;

/** A result as one JSON object. Scripts rely on its keys; one that does not apply is null. */
final class JsonReport {
  private JsonReport() {}

  /** Adds a command's own keys. */
  interface MoreFields {
    void write(JsonGenerator json) throws IOException;
  }

  static void print(TimedSolve solve, PrintWriter out) throws IOException {
    print(solve, out, json -> {});
  }

  static void print(TimedSolve solve, PrintWriter out, MoreFields more) throws IOException {
    Transport transport = solve.transport();
    Settings settings = transport.settings();
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
      json.writeStartObject();
      json.writeStringField("method", transport.method());
      json.writeStringField("backend", settings.backend());
      json.writeNumberField("n", transport.source().size());
      json.writeNumberField("m", transport.target().size());
      json.writeNumberField("dimension", transport.source().dimension());
      json.writeObjectField("slices", settings.directions().map(d -> d.count()).orElse(null));
      json.writeNumberField("seed", settings.seed());
      writeNumber(json, "epsilon", settings.epsilon().orElse(Double.NaN));
      json.writeNumberField("power", settings.power());
      json.writeStringField(
          "precision",
          settings.precision().map(p -> p.name().toLowerCase(Locale.ROOT)).orElse(null));
      json.writeNumberField("entries", transport.entries());
      json.writeNumberField("iterations", transport.convergence().iterations());
      json.writeBooleanField("converged", transport.convergence().converged());
      writeNumber(json, "marginal_error", transport.convergence().marginalError());
      writeNumber(json, "cost", transport.cost());
      writeNumber(json, "objective", transport.objective());
      writeNumber(json, "mass", transport.mass());
      if (transport.proof().isPresent()) {
        Transport.Proof proof = transport.proof().get();
        writeNumber(json, "lower_bound", proof.lowerBound());
        writeNumber(json, "gap", proof.gap());
        writeNumber(json, "distance", proof.distance());
        writeNumber(json, "distance_lower_bound", proof.distanceLowerBound());
      }
      more.write(json);
      json.writeNumberField("seconds", solve.seconds());
      json.writeEndObject();
    }
    out.println();
    out.flush();
  }

  /** JSON has no infinity. */
  private static void writeNumber(JsonGenerator json, String key, double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumberField(key, value);
    } else {
      json.writeNullField(key);
    }
  }
}
