package org.treebo;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.treebo.problem.Observation;
import org.treebo.run.Entry;

/** A run's evaluations at one moment, those of earlier sittings in its folder included. */
public final class Result {
  private final List<Entry> entries;
  private final int budget;

  Result(List<Entry> entries, int budget) {
    this.entries = List.copyOf(entries);
    this.budget = budget;
  }

  /** Whether any evaluation succeeded, as one has in every finished run. */
  public boolean hasBest() {
    return entries.stream().anyMatch(Entry::isOk);
  }

  /**
   * The first point with the least {@link #bestY()}, with its raw value and constraints.
   *
   * @throws IllegalStateException if no evaluation has succeeded
   */
  public Observation best() {
    return entries.stream()
        .filter(Entry::isOk)
        .min(Comparator.comparingDouble(Entry::y))
        .orElseThrow(() -> new IllegalStateException("no evaluation has succeeded yet"))
        .observation();
  }

  public double[] bestX() {
    return best().x();
  }

  /** The least value, with the penalty for any violated constraints. */
  public double bestY() {
    return best().evaluation().penalised();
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
    return budget;
  }

  public double optimizerSeconds() {
    return entries.stream().mapToDouble(Entry::optimizerSeconds).sum();
  }

  public double objectiveSeconds() {
    return entries.stream().mapToDouble(Entry::objectiveSeconds).sum();
  }

  @Override
  public String toString() {
    return (hasBest() ? bestY() + " at " + Arrays.toString(bestX()) : "no value")
        + " after "
        + evaluations()
        + " evaluations";
  }
}
