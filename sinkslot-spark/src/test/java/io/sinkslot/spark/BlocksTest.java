package io.sinkslot.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlocksTest {
  private static Set<Integer> tasksOf(Blocks blocks, int rank) {
    return new TreeSet<>(Arrays.stream(blocks.tasksOf(rank)).boxed().toList());
  }

  @ParameterizedTest
  @CsvSource({"1, 4", "2, 1", "5, 9", "7, 3", "40, 12"})
  void everyTaskHasSamplesAndTwoBlocksMeetInOneTask(int samples, int wanted) {
    Blocks blocks = new Blocks(samples, wanted);
    Set<Integer> used = new TreeSet<>();

    for (int i = 0; i < samples; i++) {
      assertThat(tasksOf(blocks, i)).hasSize(blocks.count());
      used.addAll(tasksOf(blocks, i));
      for (int j = 0; j < i; j++) {
        Set<Integer> shared = tasksOf(blocks, i);
        shared.retainAll(tasksOf(blocks, j));
        assertThat(shared).hasSize(blocks.blockOf(i) == blocks.blockOf(j) ? blocks.count() : 1);
      }
    }
    assertThat(used).hasSize(blocks.tasks()).allMatch(task -> task >= 0 && task < blocks.tasks());
  }

  @Test
  void aSampleTravelsAboutTheRootOfTheTasks() {
    Blocks blocks = Blocks.suiting(10_000, 10_000 * 664_000L, 100);

    assertThat(blocks.tasks()).isEqualTo(79 * 80 / 2);
    assertThat(blocks.tasksOf(9_999)).hasSize((int) Math.sqrt(2.0 * blocks.tasks()));
  }

  @Test
  void moreCoresAndLargerSamplesMakeMoreBlocks() {
    assertThat(Blocks.suiting(100, 1 << 20, 2).count()).isEqualTo(6);
    assertThat(Blocks.suiting(100, 1 << 20, 100).count()).isEqualTo(40);
    assertThat(Blocks.suiting(100, 8L << 30, 2).count()).isEqualTo(64);
    assertThat(Blocks.suiting(100, 1L << 40, 2).count()).isEqualTo(100);
  }
}
