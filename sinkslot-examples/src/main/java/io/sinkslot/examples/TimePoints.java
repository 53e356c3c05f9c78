package io.sinkslot.examples;

import io.sinkslot.certified.CertifiedSolver;
import io.sinkslot.certified.CertifiedTransport;
import io.sinkslot.io.CloudFile;
import io.sinkslot.io.CloudReader;
import io.sinkslot.io.ResultFiles;
import io.sinkslot.io.picture.Picture;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** From the cells of two time points in one AnnData file to the plan between them. */
public final class TimePoints {
  private TimePoints() {}

  /** Takes {@code [FILE.h5ad COLUMN EARLY LATE]}; the file may go on as {@code /obsm/X_pca}. */
  public static void main(String[] words) throws IOException {
    Arguments arguments = new Arguments(words, 4, 4);
    List<String> given = arguments.files().stream().map(Path::toString).toList();
    if (given.isEmpty()) {
      run(MadeSamples.h5ad(arguments).resolve("obsm/X_pca"), "day", "2", "4", arguments);
    } else {
      run(Path.of(given.get(0)), given.get(1), given.get(2), given.get(3), arguments);
    }
  }

  private static void run(Path file, String column, String early, String late, Arguments arguments)
      throws IOException {
    CloudReader cells = CloudReader.defaults();
    CloudFile before = cells.withWhere(column, early).read(file);
    CloudFile after = cells.withWhere(column, late).read(file);
    CertifiedTransport transport =
        CertifiedSolver.defaults()
            .withBackend(arguments.backend())
            .solve(before.cloud(), after.cloud());

    // The plan's rows and columns are those of the file, so that it fits into AnnData's obsp.
    Path plan = arguments.output("plan.npz");
    Path picture = arguments.output("time-points.png");
    ResultFiles.writePlan(plan, transport.plan(), before.rows(), after.rows());
    Picture.of(transport).withTitle("From " + column + " " + early + " to " + late).write(picture);
    System.out.printf(
        Locale.ROOT,
        "%d to %d cells; the distance is between %.5g and %.5g%nwrote %s and %s%n",
        before.cloud().size(),
        after.cloud().size(),
        transport.distanceLowerBound(),
        transport.distance(),
        plan,
        picture);
  }
}
