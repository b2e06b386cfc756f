package org.treebo;

import java.util.Arrays;
import java.util.function.Consumer;
import org.treebo.problem.Evaluation;
import org.treebo.problem.InputException;
import org.treebo.problem.Objective;
import org.treebo.run.Run;
import org.treebo.run.RunStore;

/**
 * A run whose points the caller evaluates: ask, evaluate, tell, until it is finished. It is for one
 * thread at a time. Closing it frees its folder.
 */
public final class Session implements AutoCloseable {
  private final Run run;
  private final RunStore store;
  private boolean closed;

  Session(Run run, RunStore store) {
    this.run = run;
    this.store = store;
  }

  /** Whether the budget is spent. */
  public boolean isFinished() {
    return run.isFinished();
  }

  /**
   * The next point to evaluate.
   *
   * @throws IllegalStateException if the last point has not been told, or the budget is spent
   */
  public double[] ask() {
    requireOpen();
    return run.ask();
  }

  /** Reports the value at a point that was asked. NaN or an infinity counts as a failure. */
  public void tell(double[] x, double value) {
    tell(x, Evaluation.of(value));
  }

  /** Reports the evaluation of a point that was asked. */
  public void tell(double[] x, Evaluation evaluation) {
    requireOpen();
    if (run.pending().filter(asked -> Arrays.equals(asked, x)).isEmpty()) {
      throw new InputException(
          Arrays.toString(x) + " is not waiting for a result: tell the point that ask() returned");
    }
    run.tell(evaluation);
  }

  /** The result so far. */
  public Result result() {
    return new Result(run.entries(), run.settings().budget());
  }

  Result finish(Objective objective, Consumer<Result> progress) {
    progress.accept(result());
    run.finish(objective, entry -> progress.accept(result()));
    return result();
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the session is closed");
    }
  }

  @Override
  public void close() {
    closed = true;
    try {
      run.close();
    } finally {
      store.close();
    }
  }
}
