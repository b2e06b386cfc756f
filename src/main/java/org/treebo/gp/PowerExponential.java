package org.treebo.gp;

import static org.treebo.math.Elementary.LN2;
import static org.treebo.math.Elementary.LOG2E;
import static org.treebo.math.Simd.LOOPS;

import java.util.Arrays;
import org.treebo.math.Elementary;
import org.treebo.math.Gaps;
import org.treebo.math.Scratch;

/** r = exp(-Σ t_k), with the terms t_k = (|h_k| / θ_k)^p_k = 2^(p_k (log2 |h_k| - log2 θ_k)). */
final class PowerExponential implements Kernel {
  private final double[] parameters;
  private final double[] theta;
  private final double[] power;
  private final double[] log2Theta;

  PowerExponential(double[] parameters) {
    this.parameters = parameters.clone();
    theta = Arrays.copyOf(parameters, parameters.length / 2);
    power = Arrays.copyOfRange(parameters, theta.length, parameters.length);
    log2Theta = Arrays.stream(theta).map(Elementary::log2Abs).toArray();
  }

  @Override
  public double[] parameters() {
    return parameters.clone();
  }

  @Override
  public void correlate(Gaps gaps, Scratch scratch, double[] out) {
    int count = gaps.count();
    System.arraycopy(scratch.zeros, 0, scratch.sum, 0, count);
    for (int k = 0; k < theta.length; k++) {
      if (power[k] == 2) {
        double[] h = gaps.along(k, scratch);
        LOOPS.addProducts(1 / (theta[k] * theta[k]), h, 0, h, 0, scratch.sum, count);
      } else {
        addTerms(k, gaps.log2Along(k, scratch), scratch.sum, scratch.sum, count);
      }
    }
    LOOPS.addExp2(scratch.sum, -LOG2E, 0, scratch.zeros, out, gaps.offset(), count);
  }

  /** ∂ log r / ∂ θ = p t / θ, and ∂ log r / ∂ p = -t log(|h| / θ). */
  @Override
  public void addParameterGradient(Gaps gaps, Scratch scratch, double[] gradient) {
    int count = gaps.count();
    for (int k = 0; k < theta.length; k++) {
      double[] logs = gaps.log2Along(k, scratch);
      double scale = 1;
      if (power[k] == 2) {
        double[] h = gaps.along(k, scratch);
        System.arraycopy(scratch.zeros, 0, scratch.terms, 0, count);
        LOOPS.addProducts(1, h, 0, h, 0, scratch.terms, count);
        scale = 1 / (theta[k] * theta[k]);
      } else {
        addTerms(k, logs, scratch.zeros, scratch.terms, count);
      }
      scratch.sumProducts(scratch.weights, scratch.terms, logs, count);
      double terms = scratch.pairSum();
      gradient[k] += scale * power[k] * terms / theta[k];
      gradient[theta.length + k] -= scale * LN2 * (scratch.tripleSum() - log2Theta[k] * terms);
    }
  }

  /** ∂ log r / ∂ x = -p t / h, taken as 0 on the cusp h = 0. */
  @Override
  public void addPointGradient(Gaps gaps, Scratch scratch, double[] gradient) {
    int count = gaps.count();
    for (int k = 0; k < theta.length; k++) {
      double[] h = gaps.along(k, scratch);
      if (power[k] == 2) {
        gradient[k] -= 2 * scratch.dot(scratch.weights, h, count) / (theta[k] * theta[k]);
      } else {
        LOOPS.reciprocals(h, scratch.sum, count);
        LOOPS.log2Abs(h, scratch.terms, count);
        addTerms(k, scratch.terms, scratch.zeros, scratch.terms, count);
        scratch.sumProducts(scratch.weights, scratch.terms, scratch.sum, count);
        gradient[k] -= power[k] * scratch.tripleSum();
      }
    }
  }

  private void addTerms(int k, double[] logs, double[] base, double[] out, int count) {
    LOOPS.addExp2(logs, power[k], -power[k] * log2Theta[k], base, out, 0, count);
  }
}
