package io.sinkslot.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs the usual commands in one JVM. The launcher records what that JVM loads, and later commands
 * start from the record.
 */
public final class Rehearsal {
  private Rehearsal() {}

  /** Takes a folder to work in. */
  public static void main(String[] arguments) {
    Main.configureLibraries();
    String folder = arguments[0];
    String source = Path.of(folder, "source.csv").toString();
    String target = Path.of(folder, "target.csv").toString();
    String plan = Path.of(folder, "plan.csv").toString();
    run("generate two-rings --points 4", "--out", folder);
    WarmUp.startFor(List.of("solve", source));
    run("solve --help");
    run("solve --header --no-total-row", source, source);
    run("solve --json", source, source);
    run("distance --json --weight-column weight", source, target, "--plan", plan);
    run("generate half-moons --points 5000", "--out", folder);
    run("solve --slices 8 --epsilon 0.01 --weight-column weight", source, target);
    run("solve --gap 0.01 --weight-column weight", source, target);
    run("generate gaussian-3 --points 1000", "--out", folder);
    run("distance --weight-column weight", source, target);
    run("solve --method exact --columns 1-2", source, target);
  }

  private static void run(String command, String... files) {
    List<String> words = new ArrayList<>(List.of(command.split(" ", -1)));
    words.addAll(List.of(files));
    String[] arguments = words.toArray(String[]::new);
    if (Main.run(arguments, Main.writer(System.out, "stdout"), Main.writer(System.err, "stderr"))
        != Main.DONE) {
      throw new IllegalStateException("the rehearsal failed at " + words);
    }
  }
}
