package io.sinkslot.examples;

import io.sinkslot.PointCloud;
import io.sinkslot.io.AtomicFile;
import io.sinkslot.io.CloudFile;
import io.sinkslot.io.CloudReader;
import io.sinkslot.io.ImageMode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What every example takes: its files, {@code --backend}, {@code --out} and a weight column. */
final class Arguments {
  private static final List<String> OPTIONS = List.of("--backend", "--out", "--weight-column");

  private final List<Path> files = new ArrayList<>();
  private final Map<String, String> options = new HashMap<>();

  /** Takes no files, or from {@code least} to {@code most} of them. */
  Arguments(String[] words, int least, int most) {
    int at = 0;
    while (at < words.length) {
      String word = words[at++];
      String[] option = word.split("=", 2);
      if (!word.startsWith("--")) {
        files.add(Path.of(word));
      } else if (!OPTIONS.contains(option[0])) {
        throw new IllegalArgumentException(
            "unknown option " + option[0] + "; there are " + String.join(", ", OPTIONS));
      } else if (option.length == 1 && at == words.length) {
        throw new IllegalArgumentException(word + " needs a value");
      } else {
        options.put(option[0], option.length == 2 ? option[1] : words[at++]);
      }
    }
    if (most == 0 && !files.isEmpty()) {
      throw new IllegalArgumentException("this example takes no files");
    }
    if (!files.isEmpty() && (files.size() < least || files.size() > most)) {
      throw new IllegalArgumentException(
          "this example takes %s files or none, not %s; see 'sinkslot example --help'"
              .formatted(least == most ? "" + least : least + " to " + most, files.size()));
    }
  }

  /** Returns the files that were named; none means that the example makes its own data. */
  List<Path> files() {
    return List.copyOf(files);
  }

  String backend() {
    return options.getOrDefault("--backend", "cpu").toLowerCase(Locale.ROOT);
  }

  /** Returns the path of a result in the output folder, which is made if need be. */
  Path output(String name) throws IOException {
    Path folder = Path.of(options.getOrDefault("--out", "example-output"));
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new IOException(folder + ": no folder can be made there; choose another with --out", e);
    }
    AtomicFile.checkWritable(folder.resolve(name), files);
    return folder.resolve(name);
  }

  /** Reads clouds that are to be compared. An image stands for a density: dark is heavy. */
  List<PointCloud> read(List<Path> clouds) {
    CloudReader reader = CloudReader.defaults().withImage(ImageMode.DENSITY);
    String weights = options.get("--weight-column");
    List<CloudFile> read =
        (weights == null ? reader : reader.withWeightColumn(weights)).readMatched(clouds);
    read.forEach(file -> file.notes().forEach(System.err::println));
    return read.stream().map(CloudFile::cloud).toList();
  }

  /** Reads the files that were named as clouds, or else returns these. */
  List<PointCloud> cloudsOr(PointCloud... made) {
    return files.isEmpty() ? List.of(made) : read(files);
  }
}
