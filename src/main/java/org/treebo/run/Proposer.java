package org.treebo.run;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.treebo.optimizer.Optimizer;
import org.treebo.problem.Bounds;
import org.treebo.problem.RunException;

/** Keeps an optimiser in step with the journal, times it, and saves its checkpoints. */
final class Proposer {
  private static final long LEAST_NANOS_BETWEEN_SAVES = 250_000_000;
  private static final int WORK_PER_SAVE = 20;

  private final Optimizer optimizer;
  private final RunStore store;
  private final Bounds bounds;
  private int told;
  private long unbilledNanos;
  private long nextSave = System.nanoTime();

  /** Whether the optimiser stands just after a tell that has no checkpoint yet. */
  private boolean unsaved;

  /** A point, and what the method spent on it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Proposal(double[] x, double seconds) {}

  Proposer(Optimizer optimizer, RunStore store, Bounds bounds) {
    this.optimizer = optimizer;
    this.store = store;
    this.bounds = bounds;
  }

  /** Repeats the calls of an unbroken run, from the checkpoint on if there is a usable one. */
  void catchUp(List<Entry> entries) {
    Optional<Checkpoint> saved = store.checkpoint();
    if (saved.isPresent()) {
      List<Entry> known = entries.subList(0, saved.get().evaluations());
      if (optimizer.restore(saved.get().state(), known.stream().map(Entry::observation).toList())) {
        told = known.size();
      }
    }
    for (Entry entry : entries.subList(told, entries.size())) {
      Interruption.check();
      if (entry.source().equals(Entry.METHOD)) {
        // The answer is in the journal already, but asking moves the random state on.
        optimizer.ask();
        unbilledNanos = 0;
      }
      pass(entry);
    }
  }

  Proposal ask() {
    unsaved = false;
    long start = System.nanoTime();
    double[] x = optimizer.ask();
    double seconds = (System.nanoTime() - start + unbilledNanos) / 1e9;
    unbilledNanos = 0;
    if (!bounds.contains(x)) {
      throw new RunException(
          "the method proposed " + Arrays.toString(x) + ", which is not in the box " + bounds);
    }
    double reported = optimizer instanceof SelfTimed timed ? timed.secondsOfLastAsk() : Double.NaN;
    return new Proposal(x, Double.isFinite(reported) ? reported : seconds);
  }

  /** Passes on an entry that is in the journal. */
  void tell(Entry entry) {
    pass(entry);
    unsaved = true;
    if (System.nanoTime() - nextSave >= 0) {
      save();
    }
  }

  /**
   * A tree's checkpoint grows with the run, so quick steps share one. Resuming repeats the rest.
   */
  private void save() {
    long start = System.nanoTime();
    optimizer.checkpoint().ifPresent(state -> store.save(new Checkpoint(told, state)));
    unsaved = false;
    long end = System.nanoTime();
    nextSave = end + Math.max(LEAST_NANOS_BETWEEN_SAVES, WORK_PER_SAVE * (end - start));
  }

  private void pass(Entry entry) {
    long start = System.nanoTime();
    optimizer.tell(entry.x(), entry.evaluation());
    unbilledNanos += System.nanoTime() - start;
    told++;
  }

  void close() {
    try (optimizer) {
      if (unsaved) {
        save();
      }
    }
  }
}
