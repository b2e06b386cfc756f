package org.treebo;

import java.util.Arrays;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.treebo.problem.Ending;
import org.treebo.problem.Evaluation;
import org.treebo.problem.InputException;
import org.treebo.problem.Objective;
import org.treebo.run.Pending;
import org.treebo.run.Run;
import org.treebo.run.RunStore;
import org.treebo.run.Schedule;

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

  /** Whether the run needs no further point, and none is pending. */
  public boolean isFinished() {
    return run.isFinished();
  }

  /** Whether {@link #ask()} has a point to give. Pending points count against the budget. */
  public boolean canAsk() {
    return run.canAsk();
  }

  /**
   * The next point to evaluate: first those that an earlier session in the folder never told, then
   * new ones. Several may be pending, and they may be told in any order.
   *
   * @throws IllegalStateException unless {@link #canAsk()}
   */
  public double[] ask() {
    requireOpen();
    return run.ask().x().clone();
  }

  /**
   * As {@link #ask()}, for a caller who is still evaluating the points of earlier sessions.
   *
   * @throws IllegalStateException if the {@link #result()} has an ending
   */
  public double[] askNew() {
    requireOpen();
    return run.askNew().x().clone();
  }

  /** The points that were asked and not told, under numbers that count the run's points from 1. */
  public SortedMap<Integer, double[]> pending() {
    SortedMap<Integer, double[]> points = new TreeMap<>();
    run.pending().forEach(point -> points.put(point.id(), point.x().clone()));
    return points;
  }

  /** Reports the value at a point that was asked. NaN or an infinity counts as a failure. */
  public void tell(double[] x, double value) {
    tell(x, Evaluation.of(value));
  }

  /** Reports the evaluation of a point that was asked. */
  public void tell(double[] x, Evaluation evaluation) {
    tell(
        point -> Arrays.equals(point.x(), x),
        evaluation,
        Arrays.toString(x) + " is not waiting for a result: tell a point that ask() returned");
  }

  /** Reports the evaluation of the point that has this number in {@link #pending()}. */
  public void tell(int id, Evaluation evaluation) {
    tell(
        point -> point.id() == id,
        evaluation,
        "point " + id + " is not waiting for a result: tell one of " + pending().keySet());
  }

  private void tell(Predicate<Pending> meant, Evaluation evaluation, String refusal) {
    requireOpen();
    run.tell(
        run.pending().stream()
            .filter(meant)
            .findFirst()
            .orElseThrow(() -> new InputException(refusal)),
        evaluation);
  }

  /** The result so far. */
  public Result result() {
    return new Result(run.settings(), run.entries(), run.ending());
  }

  Result finish(Objective objective, Schedule schedule, Consumer<Result> progress) {
    progress.accept(result());
    run.finish(objective, schedule, entry -> progress.accept(result()));
    return run.isFinished()
        ? result()
        : new Result(run.settings(), run.entries(), Optional.of(Ending.TIME_LIMIT));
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
