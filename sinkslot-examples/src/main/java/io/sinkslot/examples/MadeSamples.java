package io.sinkslot.examples;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import io.sinkslot.io.AtomicFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;

/** Simulates experiments, and saves them in the formats of their fields. */
final class MadeSamples {
  private static final int EVENTS = 1_000;
  private static final int FIRST_EVENT_BYTE = 512;
  private static final List<String> CHANNELS = List.of("CD4", "CD8", "CD69", "Time");
  private static final int CELLS_A_DAY = 400;

  private MadeSamples() {}

  /** Returns a folder of three doses of a stimulus, for each of three donors. */
  static Path fcsFolder(Arguments arguments) throws IOException {
    Path folder =
        Files.createDirectories(arguments.output("distances.csv").resolveSibling("made-samples"));
    Random random = new Random(0);
    for (int dose = 0; dose < 3; dose++) {
      for (int donor = 1; donor <= 3; donor++) {
        ByteBuffer file = fcsHeader();
        for (int event = 0; event < EVENTS; event++) {
          boolean helper = event < (0.55 + 0.02 * donor) * EVENTS;
          file.putFloat(light(helper, random)).putFloat(light(!helper, random));
          file.putFloat(light(random.nextDouble() < 0.05 + 0.4 * dose, random)).putFloat(event);
        }
        AtomicFile.write(
            folder.resolve("dose" + dose + "-donor" + donor + ".fcs"),
            out -> Channels.newChannel(out).write(file.flip()));
      }
    }
    return folder;
  }

  /** Returns an AnnData file of cells that part into two fates over the days 0, 2 and 4. */
  static Path h5ad(Arguments arguments) throws IOException {
    Random random = new Random(0);
    int[] days = IntStream.range(0, 3 * CELLS_A_DAY).map(cell -> cell / CELLS_A_DAY * 2).toArray();
    double[][] embedding = new double[days.length][];
    for (int cell = 0; cell < days.length; cell++) {
      double age = days[cell] + 0.35 * random.nextGaussian();
      double fate = (cell % 2 - 0.5) * age * age / 4;
      embedding[cell] = new double[] {age, fate + 0.2 * random.nextGaussian()};
    }
    Path path = arguments.output("made-cells.h5ad");
    try (WritableHdfFile file = HdfFile.write(path)) {
      file.putGroup("obsm").putDataset("X_pca", embedding);
      WritableGroup obs = file.putGroup("obs");
      obs.putAttribute("_index", "cell");
      obs.putAttribute("column-order", new String[] {"day"});
      obs.putDataset(
          "cell",
          IntStream.range(0, days.length).mapToObj(cell -> "c" + cell).toArray(String[]::new));
      obs.putDataset("day", days);
    }
    return path;
  }

  private static float light(boolean stained, Random random) {
    return (float) (150 * Math.sinh((stained ? 4 : 0.5) + 0.4 * random.nextGaussian()));
  }

  /** A whole FCS 3.1 file, at the place where its events are to be put. */
  private static ByteBuffer fcsHeader() {
    int last = FIRST_EVENT_BYTE + EVENTS * CHANNELS.size() * Float.BYTES - 1;
    StringBuilder text =
        new StringBuilder(
            "/$BEGINANALYSIS/0/$ENDANALYSIS/0/$BEGINSTEXT/0/$ENDSTEXT/0/$NEXTDATA/0/");
    text.append("$BEGINDATA/" + FIRST_EVENT_BYTE + "/$ENDDATA/" + last + "/$MODE/L/$DATATYPE/F/");
    text.append("$BYTEORD/4,3,2,1/$PAR/" + CHANNELS.size() + "/$TOT/" + EVENTS + "/");
    for (int k = 1; k <= CHANNELS.size(); k++) {
      text.append(
          ("$P#N/" + CHANNELS.get(k - 1) + "/$P#B/32/$P#E/0,0/$P#R/262144/").replace("#", "" + k));
    }
    String header =
        String.format(
            Locale.ROOT,
            "FCS3.1    %8d%8d%8d%8d%8d%8d%s",
            58,
            57 + text.length(),
            FIRST_EVENT_BYTE,
            last,
            0,
            0,
            text);
    return ByteBuffer.allocate(last + 1).put(header.getBytes(US_ASCII)).position(FIRST_EVENT_BYTE);
  }
}
