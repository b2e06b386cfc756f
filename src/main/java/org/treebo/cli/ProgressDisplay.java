package org.treebo.cli;

import java.io.Console;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * Evaluations done, time spent and time left. A terminal gets one line that is redrawn, and a log
 * gets a new line now and then.
 */
final class ProgressDisplay implements AutoCloseable {
  private static final int WIDTH = 79;
  private static final int TERMINAL_MILLIS = 200;
  private static final int LOG_MILLIS = 15_000;

  private final PrintWriter err;
  private final boolean terminal = isTerminal();
  private final Thread farewell;
  private final AtomicReference<String> lastDrawn = new AtomicReference<>("");
  private @Nullable ProgressBar bar;

  /**
   * @param ifInterrupted what to say if the program is stopped before {@link #close}
   */
  ProgressDisplay(PrintWriter err, String ifInterrupted) {
    this.err = err;
    this.farewell = new Thread(() -> say("treebo: interrupted. " + ifInterrupted));
    Runtime.getRuntime().addShutdownHook(farewell);
  }

  /** Some JDKs from 22 on have a console even without a terminal, and a method to tell. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException olderJdk) {
      return true;
    }
  }

  /** The first call sets where the estimate of the time left starts from. */
  synchronized void show(long done, long total, String note) {
    if (bar == null && done < total) {
      bar =
          new ProgressBarBuilder()
              .setInitialMax(total)
              .startsFrom(done, Duration.ZERO)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(terminal ? TERMINAL_MILLIS : LOG_MILLIS)
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
              .build();
    }
    if (bar != null) {
      bar.stepTo(done).setExtraMessage(note);
    }
  }

  /** Prints a line of its own, over the bar. */
  void say(String message) {
    err.println(terminal ? String.format(Locale.ROOT, "\r%-" + WIDTH + "s", message) : message);
    err.flush();
  }

  private void draw(String line) {
    if (!terminal && line.equals(lastDrawn.getAndSet(line))) {
      return;
    }
    err.print(terminal ? "\r" + line : line.stripTrailing() + System.lineSeparator());
    err.flush();
  }

  @Override
  public synchronized void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(farewell);
    } catch (IllegalStateException shuttingDown) {
      return;
    }
    if (bar != null) {
      bar.close();
      if (terminal) {
        err.println();
      }
    }
  }
}
