package io.sinkslot.io;

import static io.sinkslot.io.FieldSamples.expected;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sinkslot.PointCloud;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnnDataTest extends FileFixture {
  @ParameterizedTest
  @CsvSource({
    "cells.h5ad, X", "cells.h5ad, layers/csc", "cells.h5ad, layers/dense", "cells.h5ad, raw/X",
    "cells.h5ad, obsm/X_pca", "cells.h5ad, obsm/frame", "old.h5ad, X", "old.h5ad, obsm/X_pca",
    "odd.h5, lzf", "odd.h5, checked", "odd.h5, soft"
  })
  void readsEveryLayout(String name, String part) throws IOException {
    Path path = sample(name).resolve(part);

    assertThat(values(path)).containsExactly(expected(row -> true, 0, 1, 2, 3, 4));
    boolean indexed = part.endsWith("frame");
    assertThat(READER.withColumns(List.of(indexed ? "6" : "5")).read(path).cloud().coordinates())
        .containsExactly(expected(row -> true, 4));
  }

  @Test
  void choosesCellsAndTakesLabelsAndWeightsFromObs() throws IOException {
    CloudFile read =
        READER
            .withColumns(List.of("CD8", "CD4"))
            .withWhere("day", "10.50")
            .withWeightColumn("count")
            .withLabelColumn("cluster")
            .withDropMissing(true)
            .withRowNames(true)
            .read(sample("cells.h5ad"));

    assertThat(read.cloud().coordinates())
        .containsExactly(expected(row -> row % 2 == 1 && row != 3, 2, 1));
    assertThat(read.cloud().totalWeight()).isCloseTo(416, within(1e-12));
    assertThat(read.labels()).startsWith("1.10", "1.10", "2");
    assertThat(read.rows().names()).startsWith("cell1", "cell5");
    assertThat(read.rows().number(1)).isEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource({"X", "layers/csc"})
  void passesOverTheRowsAndColumnsOfASparseMatrixThatAreNotWanted(String part) throws IOException {
    CloudReader reader = READER.withColumns(List.of("CD56", "CD4")).withWhere("cluster", "2");

    assertThat(reader.read(sample("cells.h5ad").resolve(part)).cloud().coordinates())
        .containsExactly(expected(row -> row % 4 == 3, 4, 1));
  }

  @Test
  void aConditionSeesObsAndComparesNamesAsText() throws IOException {
    Path file = sample("cells.h5ad");

    assertThat(READER.withWhere("cluster", "1.1").read(file).cloud().size()).isEqualTo(10);
    assertThat(READER.withWhere("CD4", "true").read(file).cloud().coordinates())
        .containsExactly(expected(row -> row % 2 == 0, 0, 1, 2, 3, 4));
    assertThat(READER.withWhere("CD3", "0").read(file).rows().namesOrNumbers())
        .containsExactly("2", "13", "24", "35");
    assertThat(
            READER
                .withWhere("kind", "B")
                .withRowNames(true)
                .read(sample("old.h5ad"))
                .rows()
                .names())
        .startsWith("cell1", "cell3");
    assertRefused(READER.withWhere("day", "11"), file, "no row has day=11", "\"10\", \"10.5\"");
    assertRefused(READER.withLabelColumn("cluster"), file, "row 3", "label is missing");
  }

  @Test
  void aColumnOfObsIsAFileOfLabelsOrWeights() throws IOException {
    Path file = sample("cells.h5ad");

    assertThat(READER.readLabels(file.resolve("obs/day"), 40)).startsWith("10", "10.5");
    assertThat(
            READER.readWeights(
                file.resolve("obs/count"), Rows.of(40, new int[] {2, 4}), note -> {}))
        .containsExactly(3, 5);
    assertRefused(READER, file.resolve("obsm/X_umap"), "no matrix", "obsm/X_pca", "layers/csc");
  }

  @ParameterizedTest
  @CsvSource({
    "outside/dense, link to another file",
    "detour, link to another file",
    "raw/bytes, another file",
    "virtual/dense, other files",
    "loop, loop",
    "promise, more than were written",
    "swells, stated size",
    "wide, obsm/X_pca"
  })
  void refusesLinksAndFalseClaims(String part, String message) throws IOException {
    sample("cells.h5ad");

    assertRefused(READER, sample("odd.h5").resolve(part), message);
  }

  @Test
  void someColumnsOfAMatrixThatIsTooLargeCanBeRead() throws IOException {
    PointCloud cloud =
        READER.withColumns(List.of("1")).read(sample("odd.h5").resolve("wide")).cloud();

    assertThat(cloud.size()).isEqualTo(1_000_000);
    assertThat(cloud.coordinate(7, 0)).isEqualTo(2);
  }

  private Path sample(String name) throws IOException {
    return file(name, FieldSamples.resource(name));
  }
}
