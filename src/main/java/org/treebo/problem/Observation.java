package org.treebo.problem;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A point and its evaluation. */
public final class Observation {
  private final double[] x;
  private final Evaluation evaluation;

  private Observation(double[] x, Evaluation evaluation) {
    this.x = x;
    this.evaluation = evaluation;
  }

  public static Observation of(double[] x, Evaluation evaluation) {
    return new Observation(x.clone(), evaluation);
  }

  public double[] x() {
    return x.clone();
  }

  public Evaluation evaluation() {
    return evaluation;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Observation that
        && Arrays.equals(x, that.x)
        && evaluation.equals(that.evaluation);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(x) + evaluation.hashCode();
  }

  @Override
  public String toString() {
    return Arrays.toString(x) + " -> " + evaluation;
  }
}
