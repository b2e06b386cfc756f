package org.treebo.report.results;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.treebo.report.results.RunResult.State;
import org.treebo.report.stats.Sample;

/** Every planned run of one method on one problem. */
public record MethodResults(String name, List<RunResult> runs) {
  public List<RunResult> finished() {
    return runs.stream().filter(RunResult::isFinished).toList();
  }

  public long count(State state) {
    return runs.stream().filter(run -> run.state() == state).count();
  }

  public long recordings() {
    return runs.stream().filter(RunResult::isRecorded).count();
  }

  /** A figure of each finished run. */
  public Sample sample(ToDoubleFunction<RunResult> figure) {
    return Sample.of(finished().stream().mapToDouble(figure));
  }

  public Sample best() {
    return sample(RunResult::best);
  }

  /** The name for readers, who must always be able to tell a recording from a live run. */
  public String label() {
    if (recordings() == 0) {
      return name;
    }
    boolean someLive = finished().stream().anyMatch(run -> !run.isRecorded());
    return name + (someLive ? " (partly recorded)" : " (recorded)");
  }
}
