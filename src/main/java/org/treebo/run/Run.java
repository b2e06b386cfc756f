package org.treebo.run;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.treebo.optimizer.Optimizer;
import org.treebo.problem.Ending;
import org.treebo.problem.Evaluation;
import org.treebo.problem.Objective;
import org.treebo.run.Proposer.Proposal;

/**
 * The one loop: ask, evaluate, journal, tell. {@link #finish} drives it with an objective; a caller
 * who evaluates elsewhere drives it with {@link #ask} and {@link #tell}.
 */
public final class Run implements AutoCloseable {
  /** A run stops when this many evaluations have failed and none has succeeded. */
  public static final int GIVE_UP_AFTER = 5;

  private final RunSettings settings;
  private final List<double[]> design;
  private final Supplier<Optimizer> method;
  private final RunStore store;
  private final Ledger ledger;

  /** The ids of points that an earlier sitting left without a result. */
  private final Deque<Integer> leftOver = new ArrayDeque<>();

  private @Nullable Proposer proposer;

  /**
   * Starts a run, or resumes the one in the store. The caller closes the store.
   *
   * @param method called when the first point after the design is needed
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
    ledger = new Ledger(settings, store.begin(settings, design), store, giveUpAfter);
    pending().forEach(point -> leftOver.add(point.id()));
  }

  public RunSettings settings() {
    return settings;
  }

  public List<Entry> entries() {
    return ledger.entries();
  }

  /** The points that wait for a result, by id. */
  public List<Pending> pending() {
    return ledger.pending().stream().filter(point -> point.result() == null).toList();
  }

  /** Why no new point will be asked for, if none will. */
  public Optional<Ending> ending() {
    return endingAfter(ledger.size());
  }

  private Optional<Ending> endingAfter(int rows) {
    return StopRule.check(
        settings, entries().subList(0, rows), ledger.outAt(new Turn(Integer.MAX_VALUE, rows)));
  }

  public boolean isFinished() {
    return pending().isEmpty() && ending().isPresent();
  }

  /** Begins the journal with evaluations that are paid for: a warm start, or another's design. */
  public void adopt(List<Entry> evaluated) {
    evaluated.stream().skip(ledger.size()).forEach(ledger::adopt);
  }

  /** Evaluates, one point at a time, until the run is finished. */
  public void finish(Objective objective, Consumer<Entry> listener) {
    finish(objective, Schedule.ONE_BY_ONE, listener);
  }

  /** Evaluates until the run or its time is over, and shows each new entry to the listener. */
  public void finish(Objective objective, Schedule schedule, Consumer<Entry> listener) {
    try {
      ledger.release(schedule.repeatable());
      if (isFinished()) {
        return;
      }
      Map<String, String> provenance = new HashMap<>(objective.provenance());
      provenance.putIfAbsent(Manifest.BRIDGE, "java");
      provenance.put(Manifest.PARALLEL, schedule.label());
      store.note(provenance);
      new Dispatcher(objective, schedule, ledger, listener).drive(() -> next(schedule));
      if (proposer != null) {
        proposer.advanceTo(Math.min(ledger.size(), rowsKnown(schedule)));
      }
    } catch (RuntimeException e) {
      if (!Interruption.isUnderWay()) {
        store.fail(String.valueOf(e.getMessage()));
      }
      throw e;
    }
  }

  private int rowsKnown(Schedule schedule) {
    return schedule.rowsKnownFor(ledger.nextId(), ledger.size());
  }

  /** Empty if the run is over, or if its next point must wait for a result. */
  private Optional<Pending> next(Schedule schedule) {
    int rows = rowsKnown(schedule);
    return takeLeftOver()
        .or(
            () ->
                rows > ledger.size() || endingAfter(rows).isPresent()
                    ? Optional.empty()
                    : Optional.of(choose(rows, false, schedule.parallel() > 1)));
  }

  private Optional<Pending> takeLeftOver() {
    Integer id = leftOver.poll();
    return id == null
        ? Optional.empty()
        : pending().stream().filter(point -> point.id() == id).findFirst();
  }

  /** Whether {@link #ask} has a point to give. */
  public boolean canAsk() {
    return !leftOver.isEmpty() || ending().isEmpty();
  }

  /** A point that an earlier sitting left without a result, or else a new one. */
  public Pending ask() {
    return takeLeftOver().orElseGet(this::askNew);
  }

  /** A point that is not out yet: first those of the design, then the method's. */
  public Pending askNew() {
    ledger.release(false);
    Optional<Ending> ending = ending();
    if (ending.isPresent()) {
      throw new IllegalStateException("the run needs no further point: " + ending.get().label());
    }
    return choose(ledger.size(), true, true);
  }

  /** A lone point of TreeBO's own need not be kept, as asking again gives the same. */
  private Pending choose(int rows, boolean handedOut, boolean keep) {
    int id = ledger.nextId();
    int place = id - 1 - settings.earlier();
    boolean designed = place < design.size();
    Proposal chosen =
        designed
            ? new Proposal(new Turn(id, Math.min(rows, id - 1)), design.get(place), 0)
            : proposer().ask(id, rows);
    Pending point =
        new Pending(
            chosen.turn(),
            chosen.x().clone(),
            designed ? Entry.DESIGN : Entry.METHOD,
            chosen.seconds(),
            System.currentTimeMillis(),
            handedOut,
            null);
    ledger.add(point);
    if (keep) {
      ledger.storePending();
    }
    return point;
  }

  /** Journals the evaluation of a pending point, and only then tells the method. */
  public void tell(Pending point, Evaluation evaluation) {
    leftOver.remove(point.id());
    double seconds = Math.max(0, System.currentTimeMillis() - point.askedAt()) / 1e3;
    ledger.settle(point.id(), new Pending.Outcome(evaluation, seconds), false);
    if (proposer != null) {
      proposer.advanceTo(ledger.size());
    }
  }

  private Proposer proposer() {
    if (proposer == null) {
      Optimizer optimizer = method.get();
      proposer = new Proposer(optimizer, ledger, store, settings.bounds());
      store.note(optimizer.provenance());
      proposer.restore();
    }
    return proposer;
  }

  /** Ends any process behind the method. */
  @Override
  public void close() {
    ledger.close();
    if (proposer != null) {
      proposer.close();
    }
  }
}
