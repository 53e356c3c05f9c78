package io.sinkslot.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** What can be written, with the endings that choose its format. */
public enum OutputKind {
  /** .npy or .csv */
  MATRIX(".npy .csv"),
  /** .npz, .mtx or .csv */
  PLAN(".npz .mtx .csv"),
  /** .npz */
  POTENTIALS(".npz"),
  /** .csv */
  LABELS(".csv"),
  /** .png */
  PICTURE(".png"),
  /** .gif */
  ANIMATION(".gif");

  private final String endings;

  OutputKind(String endings) {
    this.endings = endings;
  }

  /**
   * The file's ending, in lower case and with its dot.
   *
   * @throws BadFileException if it names no format of this kind
   */
  public String endingOf(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    for (String ending : List.of(endings.split(" ", -1))) {
      if (name.endsWith(ending)) {
        return ending;
      }
    }
    throw new BadFileException(
        file
            + ": the name must end in "
            + endings.replace(" ", " or ")
            + ", which chooses the format.");
  }
}
