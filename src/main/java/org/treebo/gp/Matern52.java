package org.treebo.gp;

import static org.treebo.math.Elementary.LN2;
import static org.treebo.math.Elementary.LOG2E;
import static org.treebo.math.Simd.LOOPS;

import java.util.Arrays;
import org.treebo.math.Gaps;
import org.treebo.math.Scratch;

/** r = Π (1 + a_k + a_k² / 3) exp(-a_k), with a_k = √5 |h_k| / θ_k. */
final class Matern52 implements Kernel {
  /** The product is folded into the exponent after this many factors, before it can overflow. */
  private static final int FACTORS_AT_A_TIME = 12;

  private final double[] theta;
  private final double[] scale;

  Matern52(double[] theta) {
    this.theta = theta.clone();
    scale = Arrays.stream(theta).map(length -> Math.sqrt(5) / length).toArray();
  }

  @Override
  public int parameterCount() {
    return theta.length;
  }

  @Override
  public void correlate(Gaps gaps, Scratch scratch, double[] out) {
    int count = gaps.count();
    double[] product = scratch.terms;
    System.arraycopy(scratch.zeros, 0, scratch.sum, 0, count);
    for (int first = 0; first < theta.length; first += FACTORS_AT_A_TIME) {
      System.arraycopy(scratch.ones, 0, product, 0, count);
      for (int k = first; k < Math.min(theta.length, first + FACTORS_AT_A_TIME); k++) {
        LOOPS.maternFactors(gaps.along(k, scratch), scale[k], product, scratch.sum, count);
      }
      LOOPS.log2Abs(product, product, count);
      LOOPS.addProducts(-LN2, product, 0, scratch.ones, 0, scratch.sum, scratch.sum, count);
    }
    LOOPS.addExp2(scratch.sum, -LOG2E, 0, scratch.zeros, out, gaps.offset(), count);
  }

  /** ∂ log r / ∂ θ = -(h / θ) ∂ log r / ∂ h. */
  @Override
  public void addParameterGradient(Gaps gaps, Scratch scratch, double[] gradient) {
    for (int k = 0; k < theta.length; k++) {
      sumSlopes(k, gaps, scratch);
      gradient[k] += scale[k] * scale[k] * scratch.tripleSum() / theta[k];
    }
  }

  /** ∂ log r / ∂ h = -(5 / θ²) h (1 + a) / (3 + 3a + a²). */
  @Override
  public void addPointGradient(Gaps gaps, Scratch scratch, double[] gradient) {
    for (int k = 0; k < theta.length; k++) {
      sumSlopes(k, gaps, scratch);
      gradient[k] -= scale[k] * scale[k] * scratch.pairSum();
    }
  }

  private void sumSlopes(int k, Gaps gaps, Scratch scratch) {
    double[] h = gaps.along(k, scratch);
    LOOPS.maternSlopes(h, scale[k], scratch.terms, gaps.count());
    scratch.sumProducts(scratch.weights, scratch.terms, h, gaps.count());
  }
}
