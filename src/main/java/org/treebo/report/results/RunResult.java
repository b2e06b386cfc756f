package org.treebo.report.results;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.treebo.optimizer.Goal;
import org.treebo.run.Best;
import org.treebo.run.Entry;
import org.treebo.run.StoredRun;

/**
 * One planned run, reduced to what the report needs.
 *
 * @param cause why it failed or was refused
 * @param violated how many constraints its best point breaks
 * @param provenance its method's options, its bridge and the versions that took part
 */
public record RunResult(
    long seed,
    State state,
    String cause,
    Trace trace,
    int failedEvaluations,
    int violated,
    double optimizerSeconds,
    double objectiveSeconds,
    OptionalInt firstSplit,
    Map<String, String> provenance) {

  /** Only finished runs count in the statistics. */
  public enum State {
    FINISHED,
    UNFINISHED,
    NOT_STARTED,
    FAILED,
    /** It does not start as the other runs with its seed do. */
    REFUSED;

    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  static RunResult without(long seed, State state, String cause) {
    return new RunResult(
        seed,
        state,
        cause,
        new Trace(List.of(), Goal.PENALISED),
        0,
        0,
        0,
        0,
        OptionalInt.empty(),
        Map.of());
  }

  /** A run that was extended past the experiment's budget counts up to that budget. */
  static RunResult of(StoredRun run, int budget) {
    List<Entry> entries = run.entries().stream().limit(budget).toList();
    Trace trace = new Trace(entries, run.settings().goal());
    State state = run.failure().isPresent() ? State.FAILED : State.UNFINISHED;
    if (entries.size() == budget) {
      state = Double.isNaN(trace.last()) ? State.FAILED : State.FINISHED;
    }
    Map<String, String> provenance = new TreeMap<>(run.versions());
    provenance.putAll(run.settings().options());
    provenance.put("bridge", run.bridge());
    provenance.put("design", run.settings().design());
    return new RunResult(
        run.settings().seed(),
        state,
        state == State.FAILED
            ? run.failure()
                .orElse(
                    entries.stream().anyMatch(Entry::isOk)
                        ? "no feasible point was found"
                        : "every evaluation failed")
            : "",
        trace,
        (int) entries.stream().filter(entry -> !entry.isOk()).count(),
        Best.of(run.settings(), entries)
            .filter(best -> !run.settings().goal().enforce())
            .map(best -> best.entry().evaluation().violatedCount())
            .orElse(0),
        entries.stream().mapToDouble(Entry::optimizerSeconds).sum(),
        entries.stream().mapToDouble(Entry::objectiveSeconds).sum(),
        StoredTree.of(run).stream()
            .flatMapToInt(StoredTree::splits)
            .filter(n -> n <= budget)
            .findFirst(),
        provenance);
  }

  public boolean isFinished() {
    return state == State.FINISHED;
  }

  public boolean isRecorded() {
    return provenance.containsKey(StoredRun.RECORDED);
  }

  public double best() {
    return trace.last();
  }
}
