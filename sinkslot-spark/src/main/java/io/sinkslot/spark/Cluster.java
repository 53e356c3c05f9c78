package io.sinkslot.spark;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;

/** What a configuration says of the executors, also of those that have not started yet. */
record Cluster(SparkConf conf) {
  private static final Pattern LOCAL = Pattern.compile("local(?:\\[([0-9]+|\\*)\\s*(?:,.*)?])?");

  /** Summed over a core's pairs, these many points take some seconds: enough to start one for. */
  private static final double POINTS_A_CORE = 2e6;

  /** Where dynamic allocation has no bound, each waiting task asks for a core. */
  private static final int MOST_UNBOUNDED_CORES = 1024;

  /** Returns the cores of an executor, or 0 if it takes all that its machine has. */
  int executorCores() {
    Matcher local = LOCAL.matcher(master());
    if (local.matches()) {
      String threads = local.group(1);
      return threads == null ? 1 : threads.equals("*") ? 0 : Integer.parseInt(threads);
    }
    return conf.getInt("spark.executor.cores", usesContainers() ? 1 : 0);
  }

  /**
   * Returns how many tasks will run at once.
   *
   * @param coresNow Spark's default parallelism, which counts only the executors that have started
   * @param pairPoints the sum over all pairs of their points, or 0 if that is not known yet
   */
  int slots(int coresNow, double pairPoints) {
    double cores =
        Math.max(coresNow, LOCAL.matcher(master()).matches() ? 0 : coresToCome(pairPoints));
    return (int) Math.max(1, cores / Math.max(1, conf.getDouble("spark.task.cpus", 1)));
  }

  private double coresToCome(double pairPoints) {
    // Workers that give an executor all their cores are taken to be like this machine.
    double each =
        executorCores() > 0 ? executorCores() : Runtime.getRuntime().availableProcessors();
    int cap = usesContainers() ? 0 : conf.getInt("spark.cores.max", 0);
    if (!conf.getBoolean("spark.dynamicAllocation.enabled", false)) {
      return usesContainers() ? each * conf.getInt("spark.executor.instances", 2) : cap;
    }
    int executors = conf.getInt("spark.dynamicAllocation.maxExecutors", Integer.MAX_VALUE);
    double cores =
        executors < Integer.MAX_VALUE
            ? each * executors
            : Math.min(MOST_UNBOUNDED_CORES, pairPoints / POINTS_A_CORE);
    return cap > 0 ? Math.min(cap, cores) : cores;
  }

  private boolean usesContainers() {
    return master().startsWith("yarn") || master().startsWith("k8s:");
  }

  private String master() {
    return conf.get("spark.master", "");
  }
}
