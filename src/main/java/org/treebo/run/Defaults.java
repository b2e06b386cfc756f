package org.treebo.run;

import org.jspecify.annotations.Nullable;

/** The sizes of a run for which none were given. At Table 1's budgets they are Table 1's. */
public final class Defaults {
  public static final int SEED = 1;

  private Defaults() {}

  /**
   * Ten points a variable, up to 100 or d + 1 if that is more. A small budget keeps two thirds for
   * the method, or half where a third would be fewer than d + 1.
   */
  public static int init(int dimension, @Nullable Integer budget) {
    int ample = Math.min(10 * dimension, Math.max(100, dimension + 1));
    if (budget == null) {
      return ample;
    }
    int affordable = Math.max(budget / 3, Math.min(dimension + 1, budget / 2));
    return Math.max(1, Math.min(ample, affordable));
  }

  public static int budget(int init) {
    return (int) Math.min(RunSettings.MAX_BUDGET, Math.max(50, 4L * init));
  }
}
