package org.treebo.math;

import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A queue whose takers look for work themselves for half a second before they sleep.
 *
 * <p>In a virtual machine, Linux may put a woken thread on the core of the thread that woke it, and
 * move it only after 2 to 10 ms. That is most of a step. A thread that wakes by its own timer stays
 * where it was.
 */
final class WakefulQueue extends LinkedBlockingQueue<Runnable> {
  private static final long serialVersionUID = 1;

  /** Covers the gaps between one step's loops. */
  private static final long LINGER_NANOS = 1_000_000;

  private static final long NAP_NANOS = 500_000;
  private static final long WATCH_NANOS = 500_000_000;

  /** Waits a little without sleeping, and gives way to any other thread that wants the core. */
  @SuppressWarnings("ThreadPriorityCheck")
  static void linger(BooleanSupplier ready) {
    long end = System.nanoTime() + LINGER_NANOS;
    while (!ready.getAsBoolean() && System.nanoTime() - end < 0) {
      Thread.yield();
    }
  }

  @Override
  public @Nullable Runnable poll(long timeout, TimeUnit unit) throws InterruptedException {
    long end = System.nanoTime() + WATCH_NANOS;
    linger(() -> !isEmpty());
    while (System.nanoTime() - end < 0 && !Thread.currentThread().isInterrupted()) {
      Runnable work = poll();
      if (work != null) {
        return work;
      }
      LockSupport.parkNanos(NAP_NANOS);
    }
    return super.poll(timeout, unit);
  }
}
