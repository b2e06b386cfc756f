package org.treebo.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.treebo.optimizer.Optimizer;
import org.treebo.problem.Evaluation;
import org.treebo.problem.InputException;
import org.treebo.problem.Objective;
import org.treebo.problem.Observation;
import org.treebo.problem.RunException;
import org.treebo.problem.Status;
import org.treebo.run.Proposer.Proposal;

/**
 * The one loop: ask, evaluate, journal, tell. {@link #finish} drives it with an objective; a caller
 * who evaluates elsewhere drives it with {@link #ask} and {@link #tell}.
 */
public final class Run implements AutoCloseable {
  /** A run stops when this many evaluations have failed and none has succeeded. */
  public static final int GIVE_UP_AFTER = 5;

  /** Ctrl-C reaches a model's process too, which may die before this JVM has noticed. */
  private static final long SIGNAL_GRACE_MILLIS = 100;

  private final RunSettings settings;
  private final List<double[]> design;
  private final Supplier<Optimizer> method;
  private final RunStore store;
  private final int giveUpAfter;
  private final List<Entry> entries;
  private @Nullable Proposer proposer;
  private @Nullable Proposal pending;
  private long askedAt;

  /**
   * Starts a run, or resumes the one in the store. The caller closes the store.
   *
   * @param method called once the design is evaluated, and never for a finished run
   */
  public Run(
      RunSettings settings,
      List<double[]> design,
      Supplier<Optimizer> method,
      RunStore store,
      int giveUpAfter) {
    this.settings = settings;
    this.design = design;
    this.method = method;
    this.store = store;
    this.giveUpAfter = giveUpAfter;
    this.entries = new ArrayList<>(store.begin(settings, design));
  }

  static boolean isHopeless(List<Entry> entries, int budget, int giveUpAfter) {
    return entries.size() >= Math.min(budget, giveUpAfter)
        && entries.stream().noneMatch(Entry::isOk);
  }

  public RunSettings settings() {
    return settings;
  }

  public List<Entry> entries() {
    return Collections.unmodifiableList(entries);
  }

  public boolean isFinished() {
    return entries.size() >= settings.budget();
  }

  /** Evaluates until the budget is spent, and shows each new entry to the listener. */
  public void finish(Objective objective, Consumer<Entry> listener) {
    if (isFinished()) {
      return;
    }
    try {
      Map<String, String> provenance = objective.provenance();
      store.note(provenance.containsKey("bridge") ? provenance : withJavaBridge(provenance));
      while (!isFinished()) {
        Interruption.check();
        Evaluation evaluation = evaluate(objective, ask());
        if (evaluation.status() == Status.CRASH || evaluation.status() == Status.ERROR) {
          Interruption.pause(provenance.containsKey("bridge") ? SIGNAL_GRACE_MILLIS : 0);
        }
        listener.accept(tell(evaluation));
      }
    } catch (RuntimeException e) {
      if (!Interruption.isUnderWay()) {
        store.fail(String.valueOf(e.getMessage()));
      }
      throw e;
    }
  }

  private static Map<String, String> withJavaBridge(Map<String, String> provenance) {
    Map<String, String> all = new HashMap<>(provenance);
    all.put("bridge", "java");
    return all;
  }

  private static Evaluation evaluate(Objective objective, double[] x) {
    try {
      return Optional.ofNullable(objective.evaluate(x))
          .orElseGet(() -> Evaluation.failure(Status.BAD_RESULT, "the objective returned null"));
    } catch (RunException | InputException e) {
      throw e;
    } catch (RuntimeException e) {
      return Evaluation.failure(Status.ERROR, e.toString());
    }
  }

  /** Takes the design's evaluations from a run that has paid for them. */
  public void adoptDesign(List<Entry> evaluated) {
    while (entries.size() < design.size()) {
      record(evaluated.get(entries.size()));
    }
  }

  /** The next point: first those of the design, then the method's. */
  public double[] ask() {
    if (pending != null) {
      throw new IllegalStateException("tell the result of the last point before asking again");
    }
    if (isFinished()) {
      throw new IllegalStateException("the budget of " + settings.budget() + " is spent");
    }
    int n = entries.size();
    pending = n < design.size() ? new Proposal(design.get(n), 0) : proposer().ask();
    askedAt = System.nanoTime();
    return pending.x().clone();
  }

  /** The point that was asked and is not yet told. */
  public Optional<double[]> pending() {
    return Optional.ofNullable(pending).map(proposal -> proposal.x().clone());
  }

  /** Journals the evaluation of the pending point, and only then tells the method. */
  public Entry tell(Evaluation evaluation) {
    Proposal asked = pending;
    if (asked == null) {
      throw new IllegalStateException("no point is waiting for a result: ask first");
    }
    pending = null;
    Entry entry =
        new Entry(
            Observation.of(asked.x(), withSteadyShape(evaluation)),
            entries.size() < design.size() ? Entry.DESIGN : Entry.METHOD,
            asked.seconds(),
            (System.nanoTime() - askedAt) / 1e9);
    record(entry);
    return entry;
  }

  private void record(Entry entry) {
    entries.add(entry);
    store.append(entry);
    if (isHopeless(entries, settings.budget(), giveUpAfter)) {
      throw new RunException(
          "the first %s evaluations all failed, so the run stopped. The last said: %s"
              .formatted(entries.size(), entry.evaluation()));
    }
    if (proposer != null) {
      proposer.tell(entry);
    }
  }

  /** A success with another number of constraints than the first is a failure. */
  private Evaluation withSteadyShape(Evaluation evaluation) {
    return entries.stream()
        .filter(Entry::isOk)
        .findFirst()
        .map(first -> shape(first.evaluation()))
        .filter(shape -> evaluation.isOk() && !shape.equals(shape(evaluation)))
        .map(
            shape ->
                Evaluation.failure(
                    Status.BAD_RESULT,
                    "expected %s as before, but got %s".formatted(shape, evaluation)))
        .orElse(evaluation);
  }

  private static String shape(Evaluation evaluation) {
    return evaluation.inequalities().length
        + " inequalities and "
        + evaluation.equalities().length
        + " equalities";
  }

  private Proposer proposer() {
    if (proposer == null) {
      Optimizer optimizer = method.get();
      proposer = new Proposer(optimizer, store, settings.bounds());
      store.note(optimizer.provenance());
      proposer.catchUp(entries);
    }
    return proposer;
  }

  /** Ends any process behind the method. */
  @Override
  public void close() {
    if (proposer != null) {
      proposer.close();
    }
  }
}
