package org.treebo.gp;

import org.treebo.problem.KernelType;

/**
 * What a model may be.
 *
 * @param longestTheta the bound on θ, in multiples of the data's range in that coordinate
 * @param leastVariance the lower bound on the process variance, in multiples of the data's
 * @param greatestVariance the upper bound, likewise
 * @param nugget added to the correlations' diagonal; raised only when the factorisation fails
 */
public record ModelRules(
    KernelType kernel,
    double longestTheta,
    double leastVariance,
    double greatestVariance,
    double nugget) {

  /** DiceKriging's bounds for a model with a fixed nugget. */
  public static ModelRules diceKriging(KernelType kernel) {
    return new ModelRules(kernel, 2, 0.1, 10, 1e-10);
  }
}
