package org.treebo.run;

import org.treebo.problem.Evaluation;
import org.treebo.problem.Observation;

/**
 * One row of a journal.
 *
 * @param source where the point came from: {@link #DESIGN} or {@link #METHOD}
 * @param optimizerSeconds what the method spent since the row before, so mostly on this point
 */
public record Entry(
    Observation observation, String source, double optimizerSeconds, double objectiveSeconds) {
  public static final String DESIGN = "design";
  public static final String METHOD = "method";

  public double[] x() {
    return observation.x();
  }

  public Evaluation evaluation() {
    return observation.evaluation();
  }

  public boolean isOk() {
    return evaluation().isOk();
  }

  /** The value that is minimised; NaN for a failure. */
  public double y() {
    return evaluation().penalised();
  }
}
