package io.sinkslot.bench.paper.trial;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The most live heap beyond what was live at the start. Only a collection tells live from dead, so
 * this collects again and again, and what it watches must not be timed.
 */
final class PeakHeap implements AutoCloseable {
  static {
    // A heap that these collections shrank would have to grow again in the next timed run.
    ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
        .setVMOption("MaxHeapFreeRatio", "100");
  }

  private final Map<String, Integer> reports = new HashMap<>();
  private final long before = live();
  private final AtomicLong peak = new AtomicLong(before);
  private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
  private final Future<?> sampling;

  /** Starts sampling with so much time between two samples. */
  PeakHeap(double seconds) {
    long micros = Math.max(200, (long) (seconds * 1e6));
    sampling = clock.scheduleWithFixedDelay(this::sample, micros, micros, TimeUnit.MICROSECONDS);
  }

  /** Samples at a solve's first few reports of a stage, which the clock may be too slow for. */
  void sampleAt(String stage) {
    if (reports.merge(stage, 1, Integer::sum) <= 3) {
      sample();
    }
  }

  private void sample() {
    peak.accumulateAndGet(live(), Math::max);
  }

  long bytes() {
    return peak.get() - before;
  }

  private static long live() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .map(MemoryPoolMXBean::getCollectionUsage)
        .mapToLong(usage -> usage == null ? 0 : usage.getUsed())
        .sum();
  }

  @Override
  public void close() {
    sampling.cancel(false);
    clock.shutdown();
  }
}
