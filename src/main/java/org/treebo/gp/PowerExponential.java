package org.treebo.gp;

import static org.treebo.math.Elementary.LN2;
import static org.treebo.math.Elementary.LOG2E;
import static org.treebo.math.Simd.LOOPS;

import java.util.Arrays;
import org.treebo.math.Elementary;
import org.treebo.math.Gaps;
import org.treebo.math.Scratch;

/**
 * r = exp(-Σ t_k / (1 + κ t_k)), with the terms t_k = (|h_k| / θ_k)^p_k = 2^(p_k (log2 |h_k| - log2
 * θ_k)). The plain power-exponential has κ = 0. For κ &gt; 0 it is still a valid correlation,
 * because t / (1 + κ t) is a Bernstein function.
 */
final class PowerExponential implements Kernel {
  private final int parameterCount;
  private final double[] theta;
  private final double[] power;
  private final double[] log2Theta;
  private final boolean saturating;
  private final double kappa;

  PowerExponential(double[] parameters, boolean saturating) {
    this.saturating = saturating;
    parameterCount = parameters.length;
    theta = Arrays.copyOf(parameters, parameters.length / 2);
    power = Arrays.copyOfRange(parameters, theta.length, 2 * theta.length);
    kappa = saturating ? parameters[2 * theta.length] : 0;
    log2Theta = Arrays.stream(theta).map(Elementary::log2Abs).toArray();
  }

  @Override
  public int parameterCount() {
    return parameterCount;
  }

  @Override
  public void correlate(Gaps gaps, Scratch scratch, double[] out) {
    int count = gaps.count();
    System.arraycopy(scratch.zeros, 0, scratch.sum, 0, count);
    for (int k = 0; k < theta.length; k++) {
      if (kappa == 0) {
        addTerms(k, gaps, scratch, scratch.sum, scratch.sum);
      } else {
        slopes(k, gaps, scratch);
      }
    }
    LOOPS.addExp2(scratch.sum, -LOG2E, 0, scratch.zeros, out, gaps.offset(), count);
  }

  /** With s = t / (1 + κ t)²: ∂ log r = (p s / θ) ∂θ - s log(|h| / θ) ∂p + s t ∂κ. */
  @Override
  public void addParameterGradient(Gaps gaps, Scratch scratch, double[] gradient) {
    for (int k = 0; k < theta.length; k++) {
      double[] slopes = slopes(k, gaps, scratch);
      scratch.sumProducts(scratch.weights, slopes, gaps.log2Along(k, scratch), gaps.count());
      double total = scratch.pairSum();
      gradient[k] += power[k] * total / theta[k];
      gradient[theta.length + k] -= LN2 * (scratch.tripleSum() - log2Theta[k] * total);
      if (saturating) {
        scratch.sumProducts(scratch.weights, slopes, scratch.terms, gaps.count());
        gradient[2 * theta.length] += scratch.tripleSum();
      }
    }
  }

  /** ∂ log r / ∂ x = -p s / h, taken as 0 on the cusp h = 0. */
  @Override
  public void addPointGradient(Gaps gaps, Scratch scratch, double[] gradient) {
    int count = gaps.count();
    for (int k = 0; k < theta.length; k++) {
      if (power[k] == 2 && kappa == 0) {
        double total = scratch.dot(scratch.weights, gaps.along(k, scratch), count);
        gradient[k] -= 2 * total / (theta[k] * theta[k]);
      } else {
        double[] slopes = slopes(k, gaps, scratch);
        LOOPS.reciprocals(gaps.along(k, scratch), scratch.sum, count);
        scratch.sumProducts(scratch.weights, slopes, scratch.sum, count);
        gradient[k] -= power[k] * scratch.tripleSum();
      }
    }
  }

  /** Returns s and leaves t in the scratch. If κ &gt; 0, adds t / (1 + κ t) to its sum. */
  private double[] slopes(int k, Gaps gaps, Scratch scratch) {
    addTerms(k, gaps, scratch, scratch.zeros, scratch.terms);
    if (kappa == 0) {
      return scratch.terms;
    }
    LOOPS.saturate(scratch.terms, kappa, scratch.sum, scratch.slopes, gaps.count());
    return scratch.slopes;
  }

  private void addTerms(int k, Gaps gaps, Scratch scratch, double[] base, double[] out) {
    if (power[k] == 2) {
      double[] h = gaps.along(k, scratch);
      LOOPS.addProducts(1 / (theta[k] * theta[k]), h, 0, h, 0, base, out, gaps.count());
    } else {
      double shift = -power[k] * log2Theta[k];
      LOOPS.addExp2(gaps.log2Along(k, scratch), power[k], shift, base, out, 0, gaps.count());
    }
  }
}
