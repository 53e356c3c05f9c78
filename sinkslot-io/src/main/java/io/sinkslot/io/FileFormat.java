package io.sinkslot.io;

import java.nio.file.Path;

/** The formats that are read. Any of them may be gzipped. */
public enum FileFormat {
  /** Text with a point a row, .xyz too. */
  TABLE,
  NPY,
  /** NumPy's archive of arrays, or SciPy's of one sparse matrix. */
  NPZ,
  PLY,
  PCD,
  OBJ,
  /** LAS, or LAZ. */
  LAS,
  /** FCS, or .lmd. */
  FCS,
  /** AnnData in HDF5. */
  H5AD,
  PARQUET,
  /** PNG or JPEG. */
  IMAGE;

  /**
   * The format of a file, by its first bytes. This uses up those of a pipe.
   *
   * @throws BadFileException if it cannot be opened, or is of a format that is not read
   */
  public static FileFormat of(Path file) {
    return Formats.recognise(file);
  }

  /** Whether a file of this format can be read as a density, by {@link CloudReader#withGrid}. */
  public boolean holdsGrid() {
    return this == TABLE || this == NPY || this == NPZ || this == IMAGE;
  }

  /** Whether a file of this format has parts, for {@link CloudReader#withArray} to choose from. */
  public boolean hasParts() {
    return this == NPZ || this == H5AD || this == FCS;
  }
}
