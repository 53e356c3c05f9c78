package io.sinkslot.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.sinkslot.gradient.GradientFlow.State;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The course of a flow, for people or as JSON. Its clock starts when it is made. */
final class FlowReport {
  private static final int MOST_LINES = 10;

  private final double stepSize;
  private final List<Double> objectives = new ArrayList<>();
  private long since = System.nanoTime();
  private double seconds;

  FlowReport(double stepSize) {
    this.stepSize = stepSize;
  }

  /** Notes a state, and then shows it with the clock stopped. */
  void add(State state, Runnable show) {
    seconds += (double) (System.nanoTime() - since) * 1e-9;
    objectives.add(state.objective());
    show.run();
    since = System.nanoTime();
  }

  void print(State last, PrintWriter out) {
    out.printf(Locale.ROOT, "%-12s%s%n", "step", "objective");
    int stride = (last.step() - 1) / MOST_LINES + 1;
    for (int step = 0; step <= last.step(); step++) {
      if (step % stride == 0 || step == last.step()) {
        out.printf(Locale.ROOT, "%-12d%.7g%n", step, objectives.get(step));
      }
    }
    out.printf(
        Locale.ROOT,
        "converged   %s, after %,d iterations in all%ntime        %.3f s%n",
        last.unconverged() == 0 ? "yes" : "NO",
        last.iterations(),
        seconds);
    out.flush();
  }

  void printJson(State last, PrintWriter out) throws IOException {
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
      json.writeStartObject();
      json.writeNumberField("steps", last.step());
      json.writeNumberField("step_size", stepSize);
      json.writeNumberField("iterations", last.iterations());
      json.writeBooleanField("converged", last.unconverged() == 0);
      json.writeNumberField("objective", last.objective());
      json.writeFieldName("objectives");
      json.writeArray(
          objectives.stream().mapToDouble(value -> value).toArray(), 0, objectives.size());
      json.writeNumberField("seconds", seconds);
      json.writeEndObject();
    }
    out.println();
    out.flush();
  }

  /** Returns the exit status, and warns of a flow that is not to be trusted. */
  int status(State last, PrintWriter err) {
    if (last.objective() > objectives.get(0)) {
      err.println(
          "sinkslot: the flow ended farther from the target than it began; lower --step-size");
    }
    if (last.unconverged() == 0) {
      return Main.DONE;
    }
    err.println(
        "sinkslot: "
            + last.unconverged()
            + " of "
            + objectives.size()
            + " solves were not converged, so their gradients were only estimates; raise"
            + " --max-iterations, --epsilon or --tolerance");
    return Main.NOT_CONVERGED;
  }
}
