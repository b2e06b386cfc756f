package org.treebo;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.treebo.problem.Bounds;
import org.treebo.problem.Constraints;
import org.treebo.problem.Ending;
import org.treebo.problem.Evaluation;
import org.treebo.problem.Observation;
import org.treebo.run.Best;
import org.treebo.run.Entry;
import org.treebo.run.RunSettings;

/** A run's evaluations at one moment, those of earlier sittings in its folder included. */
public final class Result {
  private final RunSettings settings;
  private final List<Entry> entries;
  private final Optional<Ending> ending;
  private @Nullable Best best;

  Result(RunSettings settings, List<Entry> entries, Optional<Ending> ending) {
    this.settings = settings;
    this.entries = entries;
    this.ending = ending;
  }

  /** Whether any evaluation succeeded. */
  public boolean hasBest() {
    return entries.stream().anyMatch(Entry::isOk);
  }

  /** Whether any evaluation succeeded and met the enforced constraints. A penalty enforces none. */
  public boolean isFeasible() {
    return entries.stream().map(Entry::evaluation).anyMatch(settings.goal()::accepts);
  }

  /**
   * The best point, with its raw value and constraints. If none {@link #isFeasible()}, it is the
   * least violating one. For a noisy objective, the model judges.
   *
   * @throws IllegalStateException if no evaluation has succeeded
   */
  public Observation best() {
    return found().entry().observation();
  }

  private synchronized Best found() {
    if (best == null) {
      best =
          Best.of(settings, entries)
              .orElseThrow(() -> new IllegalStateException("no evaluation has succeeded yet"));
    }
    return best;
  }

  /** The place of {@link #best()} among the {@link #observations()}, from 0. */
  public int bestIndex() {
    return found().n() - 1;
  }

  public double[] bestX() {
    return best().x();
  }

  /**
   * The best value, which includes any penalty, and for a noisy objective is the model's estimate.
   * NaN if no point {@link #isFeasible()}.
   */
  public double bestY() {
    return found().feasible() ? found().y() : Double.NaN;
  }

  /** The sum of the amounts by which {@link #best()} breaks enforced constraints. */
  public double violation() {
    return settings.goal().violation(best().evaluation());
  }

  /** What an evaluation counts as in this run: its value, with any penalty. */
  public double y(Evaluation evaluation) {
    return settings.goal().y(evaluation);
  }

  /** Why the run asks for no more points; empty while it goes on. */
  public Optional<Ending> ending() {
    return ending;
  }

  public Bounds bounds() {
    return settings.bounds();
  }

  public Constraints constraints() {
    return settings.goal().constraints();
  }

  public boolean isNoisy() {
    return settings.goal().noisy();
  }

  /** Every evaluation in order, failures included. */
  public List<Observation> observations() {
    return entries.stream().map(Entry::observation).toList();
  }

  public int evaluations() {
    return entries.size();
  }

  public int failed() {
    return (int) entries.stream().filter(entry -> !entry.isOk()).count();
  }

  public int budget() {
    return settings.budget();
  }

  public double optimizerSeconds() {
    return entries.stream().mapToDouble(Entry::optimizerSeconds).sum();
  }

  public double objectiveSeconds() {
    return entries.stream().mapToDouble(Entry::objectiveSeconds).sum();
  }

  private String headline() {
    if (!hasBest()) {
      return "no value";
    }
    return (isFeasible() ? bestY() : "no feasible point; the least violation is " + violation())
        + " at "
        + Arrays.toString(bestX());
  }

  @Override
  public String toString() {
    return headline() + " after " + evaluations() + " evaluations";
  }
}
