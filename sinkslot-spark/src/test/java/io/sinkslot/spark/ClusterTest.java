package io.sinkslot.spark;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.spark.SparkConf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Only configurations are read: nothing connects to these masters. */
class ClusterTest {
  private static Cluster cluster(String master, String settings) {
    SparkConf conf = new SparkConf(false).setMaster(master);
    for (String setting : settings.isEmpty() ? new String[0] : settings.split(" ")) {
      String[] parts = setting.replace("dynamic.", "dynamicAllocation.").split("=", 2);
      conf.set("spark." + parts[0], parts[1]);
    }
    return new Cluster(conf);
  }

  @ParameterizedTest
  @CsvSource({
    "yarn, '', 1",
    "k8s://127.0.0.1:1, '', 1",
    "yarn, executor.cores=4, 4",
    "spark://127.0.0.1:1, '', 0",
    "local, '', 1",
    "local[*], '', 0",
    "'local[16,2]', executor.cores=1, 16"
  })
  void anExecutorsCoresFollowTheClusterManager(String master, String settings, int cores) {
    assertThat(cluster(master, settings).executorCores()).isEqualTo(cores);
  }

  @ParameterizedTest
  @CsvSource({
    "yarn, dynamic.enabled=true dynamic.maxExecutors=25 executor.cores=4, 0, 100",
    "yarn, dynamic.enabled=true dynamic.maxExecutors=25, 0, 25",
    "yarn, dynamic.enabled=true, 1000, 2",
    "yarn, dynamic.enabled=true, 2e8, 100",
    "yarn, dynamic.enabled=true, 1e15, 1024",
    "yarn, executor.instances=10 executor.cores=8 task.cpus=4, 0, 20",
    "spark://127.0.0.1:1, cores.max=48, 0, 48",
    "spark://127.0.0.1:1, dynamic.enabled=true cores.max=48, 1e15, 48",
    "spark://127.0.0.1:1, '', 1e15, 2",
    "local[2], dynamic.enabled=true dynamic.maxExecutors=25, 1e15, 2"
  })
  void tasksAreMadeForTheCoresThatWillCome(
      String master, String settings, double points, int slots) {
    assertThat(cluster(master, settings).slots(2, points)).isEqualTo(slots);
  }
}
