package io.sinkslot.examples;

import io.sinkslot.certified.CertifiedSolver;
import io.sinkslot.io.CloudFile;
import io.sinkslot.io.CloudReader;
import io.sinkslot.io.Matrix;
import io.sinkslot.io.picture.HeatMap;
import io.sinkslot.pairwise.Pairwise;
import io.sinkslot.pairwise.PairwiseMatrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** From a folder of FCS samples to the matrix of their Wasserstein distances, and its heat map. */
public final class SampleDistances {
  /** Usual for fluorescence; mass cytometry takes 5. */
  private static final double COFACTOR = 150;

  private SampleDistances() {}

  /** Takes {@code [FOLDER]}. */
  public static void main(String[] words) throws IOException {
    Arguments arguments = new Arguments(words, 1, 1);
    CertifiedSolver solver = CertifiedSolver.defaults().withBackend(arguments.backend());
    List<Path> files =
        samplesIn(
            arguments.files().isEmpty()
                ? MadeSamples.fcsFolder(arguments)
                : arguments.files().get(0));
    List<String> names = files.stream().map(file -> String.valueOf(file.getFileName())).toList();

    // Channels are matched by name; the time is left out, and the amplifiers are undone.
    List<CloudFile> samples = CloudReader.defaults().withArcsinh(COFACTOR).readMatched(files);
    samples.forEach(sample -> sample.notes().forEach(System.err::println));
    PairwiseMatrix distances =
        Pairwise.of(solver)
            .withNames(names)
            .solve(samples.stream().map(CloudFile::cloud).toList())
            .roots();

    Path table = arguments.output("distances.csv");
    Path picture = arguments.output("distances.png");
    Matrix.of(distances.objectives()).withColumnNames(names).withRowLabels(names).write(table);
    HeatMap.write(picture, distances, names, "Wasserstein distance");
    System.out.println(names.size() + " samples; " + samples.get(0).summary());
    System.out.println("pairs not proved within 0.5%: " + distances.unconverged().size());
    System.out.println("wrote " + table + " and " + picture);
  }

  private static List<Path> samplesIn(Path folder) throws IOException {
    try (Stream<Path> all = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
      List<Path> files =
          all.filter(file -> file.toString().matches("(?i).*\\.(fcs|lmd)")).sorted().toList();
      if (files.size() < 2) {
        throw new IllegalArgumentException(folder + " is no folder of two or more FCS files");
      }
      return files;
    }
  }
}
