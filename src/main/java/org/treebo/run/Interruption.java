package org.treebo.run;

import org.treebo.problem.RunException;

/** Tells Ctrl-C, a scheduler's signal or a thread's interrupt apart from a fault of the model. */
public final class Interruption {
  private Interruption() {}

  /** Whether this thread was interrupted or the JVM is shutting down. */
  public static boolean isUnderWay() {
    if (Thread.currentThread().isInterrupted()) {
      return true;
    }
    try {
      // The JDK's only way to ask: hooks cannot be changed during a shutdown.
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
      return false;
    } catch (IllegalStateException e) {
      return true;
    }
  }

  /** Throws if an interruption is under way. */
  public static void check() {
    if (isUnderWay()) {
      throw new RunException("the run was interrupted");
    }
  }

  /** Waits, and throws if an interruption is under way by then. */
  public static void pause(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    check();
  }
}
