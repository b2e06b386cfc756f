package org.treebo.math;

import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;

/**
 * Shares a loop between the calling thread and helpers. Each index must write only its own results;
 * the number of threads then changes no bit.
 */
public final class Parallel implements AutoCloseable {
  public static final Parallel SERIAL = new Parallel(1);

  /** Below this, waking a helper costs more than it saves. */
  private static final long WORTHWHILE_NANOS = 100_000;

  private static final int SPINS = 5000;

  private final int helpers;
  private final ThreadPoolExecutor pool;

  public Parallel(int threads) {
    helpers = threads - 1;
    int size = Math.max(1, helpers);
    pool =
        new ThreadPoolExecutor(
            size, size, 5, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Parallel::daemon);
    // Helpers end by themselves while an objective runs for minutes, or if nobody closes this.
    pool.allowCoreThreadTimeOut(true);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "treebo-numerics");
    thread.setDaemon(true);
    return thread;
  }

  /**
   * Calls {@code body} with every index below {@code count}.
   *
   * @param roughNanos an estimate of the whole loop's time, from its size and never from a clock
   */
  public void forEach(int count, long roughNanos, IntConsumer body) {
    if (helpers == 0 || count < 2 || roughNanos < WORTHWHILE_NANOS) {
      for (int i = 0; i < count; i++) {
        body.accept(i);
      }
      return;
    }
    AtomicInteger next = new AtomicInteger();
    Semaphore finished = new Semaphore(0);
    AtomicReference<Throwable> failure = new AtomicReference<>();
    Runnable drain =
        () -> {
          for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
            try {
              body.accept(i);
            } catch (RuntimeException | Error thrown) {
              failure.set(thrown);
            } finally {
              finished.release();
            }
          }
        };
    for (int helper = 0; helper < Math.min(helpers, count - 1); helper++) {
      pool.execute(drain);
    }
    drain.run();
    // The last index usually ends sooner than a sleeping thread would wake.
    for (int spin = 0; spin < SPINS && finished.availablePermits() < count; spin++) {
      Thread.onSpinWait();
    }
    finished.acquireUninterruptibly(count);
    if (failure.get() instanceof Error error) {
      throw error;
    }
    if (failure.get() instanceof RuntimeException exception) {
      throw exception;
    }
  }

  @Override
  public void close() {
    pool.shutdown();
  }
}
