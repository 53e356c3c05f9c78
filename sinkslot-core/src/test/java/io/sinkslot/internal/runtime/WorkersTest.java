package io.sinkslot.internal.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkersTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void runEveryTaskOnceAndOutliveAFailure(int threads) {
    try (Workers workers = new Workers(threads)) {
      assertThatIllegalStateException()
          .isThrownBy(
              () ->
                  workers.run(
                      50,
                      (task, worker) -> {
                        if (task == 41) {
                          throw new IllegalStateException("task 41");
                        }
                      }))
          .withMessage("task 41");
      for (int tasks = 1; tasks < 300; tasks++) {
        int[] runs = new int[tasks];
        workers.run(tasks, (task, worker) -> runs[task]++);
        assertThat(runs).containsOnly(1);
      }
      assertThat(workers.sum(1001, 10, (from, to, worker) -> to - from)).isEqualTo(1001);
    }
  }
}
