package io.sinkslot.tornado.graphs;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import uk.ac.manchester.tornado.api.common.TornadoDevice;

/**
 * The one thread that talks to a device. TornadoVM makes a queue for every thread that runs a plan,
 * and releases only that of the thread which closes it.
 */
final class DeviceThread {
  private static final Map<TornadoDevice, DeviceThread> THREADS = new ConcurrentHashMap<>();

  /** TornadoVM keeps its profiler switch and its compiler's state in static fields. */
  private static final ReadWriteLock RUNTIME = new ReentrantReadWriteLock();

  private final Executor executor =
      Executors.newSingleThreadExecutor(
          Thread.ofPlatform().name("sinkslot-device").daemon().factory());

  private DeviceThread() {}

  static DeviceThread of(Device device) {
    return THREADS.computeIfAbsent(device.handle(), handle -> new DeviceThread());
  }

  /**
   * Does some work there and waits for it, interrupted or not.
   *
   * @param alone whether other devices must wait, as they must for a compiler or a profiler
   * @throws CompletionException with whatever the work threw
   */
  <T> T call(boolean alone, Supplier<T> work) {
    Lock lock = alone ? RUNTIME.writeLock() : RUNTIME.readLock();
    return CompletableFuture.supplyAsync(
            () -> {
              lock.lock();
              try {
                return work.get();
              } finally {
                lock.unlock();
              }
            },
            executor)
        .join();
  }
}
