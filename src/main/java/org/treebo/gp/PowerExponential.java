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
  private final boolean freePowers;
  private final double kappa;

  PowerExponential(double[] parameters, boolean saturating, boolean freePowers) {
    this.freePowers = freePowers;
    this.saturating = saturating;
    parameterCount = parameters.length;
    theta = Arrays.copyOf(parameters, parameters.length / 2);
    power = Arrays.copyOfRange(parameters, theta.length, 2 * theta.length);
    kappa = saturating ? parameters[2 * theta.length] : 0;
    log2Theta = new double[theta.length];
    for (int k = 0; k < theta.length; k++) {
      log2Theta[k] = Elementary.log2Abs(theta[k]);
    }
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
      double[] base = kappa == 0 ? scratch.sum : scratch.zeros;
      double[] target = kappa == 0 ? scratch.sum : scratch.terms;
      if (power[k] == 2) {
        gaps.addSquares(k, precision(k), base, target, scratch);
      } else {
        addPowers(k, gaps.log2Along(k, scratch), base, target, count);
      }
      slopes(scratch, count);
    }
    LOOPS.addExp2(scratch.sum, -LOG2E, 0, scratch.zeros, out, gaps.offset(), count);
  }

  /** With s = t / (1 + κ t)²: ∂ log r = (p s / θ) ∂θ - s log(|h| / θ) ∂p + s t ∂κ. */
  @Override
  public void addParameterGradient(Gaps gaps, Scratch scratch, double[] gradient) {
    int count = gaps.count();
    for (int k = 0; k < theta.length; k++) {
      if (power[k] == 2 && !saturating) {
        double[] h = gaps.along(k, scratch);
        scratch.sumSquares(scratch.weights, precision(k), h, gaps.log2Of(k, h, scratch), count);
        addPowerGradient(k, scratch, gradient);
      } else if (power[k] == 2 && !freePowers) {
        gaps.addSquares(k, precision(k), scratch.zeros, scratch.terms, scratch);
        scratch.sumProducts(scratch.weights, slopes(scratch, count), scratch.terms, count);
      } else {
        double[] logs = gaps.log2Along(k, scratch);
        if (power[k] == 2) {
          gaps.addSquares(k, precision(k), scratch.zeros, scratch.terms, scratch);
        } else {
          addPowers(k, logs, scratch.zeros, scratch.terms, count);
        }
        double[] slopes = slopes(scratch, count);
        scratch.sumProducts(scratch.weights, slopes, logs, count);
        addPowerGradient(k, scratch, gradient);
        if (saturating) {
          scratch.sumProducts(scratch.weights, slopes, scratch.terms, count);
        }
      }
      gradient[k] += power[k] * scratch.pairSum() / theta[k];
      if (saturating) {
        gradient[2 * theta.length] += scratch.tripleSum();
      }
    }
  }

  /** From the scratch's sums of w s and w s log2 |h|. */
  private void addPowerGradient(int k, Scratch scratch, double[] gradient) {
    gradient[theta.length + k] -= LN2 * (scratch.tripleSum() - log2Theta[k] * scratch.pairSum());
  }

  /** ∂ log r / ∂ x = -p s / h, taken as 0 on the cusp h = 0. */
  @Override
  public void addPointGradient(Gaps gaps, Scratch scratch, double[] gradient) {
    int count = gaps.count();
    for (int k = 0; k < theta.length; k++) {
      double[] h = gaps.along(k, scratch);
      if (power[k] == 2 && kappa == 0) {
        gradient[k] -= 2 * scratch.dot(scratch.weights, h, count) / (theta[k] * theta[k]);
        continue;
      }
      if (power[k] == 2) {
        LOOPS.addProducts(precision(k), h, 0, h, 0, scratch.zeros, scratch.terms, count);
      } else {
        addPowers(k, gaps.log2Of(k, h, scratch), scratch.zeros, scratch.terms, count);
      }
      double[] slopes = slopes(scratch, count);
      LOOPS.reciprocals(h, scratch.sum, count);
      scratch.sumProducts(scratch.weights, slopes, scratch.sum, count);
      gradient[k] -= power[k] * scratch.tripleSum();
    }
  }

  /** Returns s for the t in the scratch. If κ &gt; 0, adds t / (1 + κ t) to its sum. */
  private double[] slopes(Scratch scratch, int count) {
    if (kappa == 0) {
      return scratch.terms;
    }
    LOOPS.saturate(scratch.terms, kappa, scratch.sum, scratch.slopes, count);
    return scratch.slopes;
  }

  /** What multiplies h² in a term with p = 2. */
  private double precision(int k) {
    return 1 / (theta[k] * theta[k]);
  }

  private void addPowers(int k, double[] logs, double[] base, double[] out, int count) {
    LOOPS.addExp2(logs, power[k], -power[k] * log2Theta[k], base, out, 0, count);
  }
}
