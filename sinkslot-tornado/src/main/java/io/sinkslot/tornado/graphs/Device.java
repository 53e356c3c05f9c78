package io.sinkslot.tornado.graphs;

import static io.sinkslot.tornado.kernels.Launch.LANES;

import com.sun.management.OperatingSystemMXBean;
import io.sinkslot.BackendException;
import io.sinkslot.JobTooLargeException;
import java.lang.management.ManagementFactory;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.enums.TornadoDeviceType;

/**
 * A device and its limits.
 *
 * @param handle TornadoVM's device
 * @param memory the bytes that all arrays together may take
 * @param largestArray the bytes that one array may take
 * @param wide whether kernels may use float64
 */
public record Device(TornadoDevice handle, long memory, long largestArray, boolean wide) {
  /** So many keys, 128 MB of them, go in one batch, since each batch makes the host wait. */
  private static final int LEAST_BATCH_KEYS = 1 << 22;

  /** A batch takes 32 bytes a key; in so many batches that is 2 bytes an entry. */
  private static final int BATCHES = 16;

  /** Leaves room for array headers and the parameter arrays. */
  private static final long MARGIN_BYTES = 1 << 16;

  private static final Pattern SIZE = Pattern.compile("(\\d+)\\s*([KMGT]?)B?");

  /**
   * Reads the limits of a device, of TornadoVM's budget for it, and of the host that mirrors it.
   */
  public static Device of(TornadoDevice handle) {
    long host =
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
    if (handle.getDeviceType() == TornadoDeviceType.CPU) {
      // The arrays and their mirrors share one memory.
      host /= 2;
    }
    long own = handle.getMaxGlobalMemory();
    if (handle.getTornadoVMBackend().name().equals("PTX")) {
      // Its largest allocation is the memory that was free when TornadoVM started.
      own = Math.min(own, handle.getMaxAllocMemory());
    }
    long budget = parseSize(System.getProperty("tornado.device.memory", "4GB"));
    return new Device(
        handle,
        Math.min(own, Math.min(budget, host)) - MARGIN_BYTES,
        handle.getMaxAllocMemory() - MARGIN_BYTES,
        handle.getDeviceContext().isFP64Supported());
  }

  /** Returns the device's own name. */
  public String name() {
    return handle.getPhysicalDevice().getDeviceName().strip();
  }

  /** Returns why the kernels cannot run here, if that is known. */
  public Optional<String> defect() {
    int widestGroup = handle.getPhysicalDevice().getMaxThreadsPerBlock();
    return widestGroup > 0 && widestGroup < LANES
        ? Optional.of(
            "its work-groups hold " + widestGroup + " items, and the kernels need " + LANES)
        : KnownAnswer.failureOf(this);
  }

  /** Returns how many slices go at a time: fewer than usual where that makes the job fit. */
  int batchFor(Shape shape) {
    int usual = Math.max(Math.ceilDiv(shape.slices(), BATCHES), LEAST_BATCH_KEYS / shape.nodes());
    int batch = Math.min(usual, shape.slices());
    while (batch > 1 && !fits(Capacity.of(shape, batch), 0)) {
      batch /= 2;
    }
    return batch;
  }

  /** Refuses, with the size that it needs, a job that does not fit beside what is in use. */
  void requireRoom(Capacity needed, long inUse) {
    if (fits(needed, inUse)) {
      return;
    }
    String obstacle;
    if (needed.bytes() > memory - inUse) {
      obstacle =
          megabytes(memory - inUse)
              + " are free within the device's memory, the host's and -Dtornado.device.memory";
    } else if (needed.largestBytes() > largestArray) {
      obstacle =
          "one array of "
              + megabytes(needed.largestBytes())
              + " is over its limit of "
              + megabytes(largestArray);
    } else {
      obstacle = "its kernels index arrays and grids with 31 bits";
    }
    throw tooLarge(needed, obstacle);
  }

  JobTooLargeException tooLarge(Capacity needed, String obstacle) {
    return new JobTooLargeException(
        "this job needs "
            + megabytes(needed.bytes())
            + " on "
            + name()
            + ", but "
            + obstacle
            + "; use fewer slices or points, or the cpu back end");
  }

  private boolean fits(Capacity needed, long inUse) {
    return needed.bytes() <= memory - inUse
        && needed.largestBytes() <= largestArray
        && needed.longest() <= Capacity.LONGEST_ARRAY;
  }

  private static String megabytes(long bytes) {
    return String.format(Locale.ROOT, "%,d MB", Math.ceilDiv(bytes, 1 << 20));
  }

  private static long parseSize(String text) {
    Matcher size = SIZE.matcher(text.strip().toUpperCase(Locale.ROOT));
    if (!size.matches()) {
      throw new BackendException("-Dtornado.device.memory=" + text + " is not a size such as 8GB");
    }
    int power = size.group(2).isEmpty() ? 0 : 1 + "KMGT".indexOf(size.group(2));
    return Long.parseLong(size.group(1)) << (10 * power);
  }
}
