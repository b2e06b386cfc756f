package org.treebo.gp;

import static org.treebo.math.Loops.LANES;
import static org.treebo.math.Simd.LOOPS;

import org.treebo.math.Cholesky;
import org.treebo.math.Parallel;
import org.treebo.math.PointSet;

/** The log-likelihood of a kernel's parameters, with the trend and the variance profiled out. */
public final class Likelihood {
  private final double[] y;
  private final ModelRules rules;
  private final Parallel parallel;
  private final CorrelationMatrix correlations;
  private final Cholesky factor;
  private final double[][] weights;
  private final double[][] work;

  public Likelihood(PointSet points, double[] y, ModelRules rules, Parallel parallel) {
    this.y = y;
    this.rules = rules;
    this.parallel = parallel;
    correlations = new CorrelationMatrix(points, true, parallel);
    factor = new Cholesky(points.panels());
    weights = Cholesky.newTriangle(points.panels());
    work = new double[points.panels()][points.paddedSize() * LANES];
  }

  public double value(Kernel kernel) {
    return regress(kernel).logLikelihood;
  }

  /**
   * Also writes the gradient: ½ Σ (α αᵀ / σ² - R⁻¹) ∘ ∂R, with α = R⁻¹ (y - trend). It holds too
   * where the variance sits on a bound.
   */
  public double valueAndGradient(Kernel kernel, double[] gradient) {
    Regression regression = regress(kernel);
    double[] alpha = regression.whiteResiduals;
    factor.solveTransposed(alpha);
    for (int j = 0; j < weights.length; j++) {
      for (int row = 0; row < (j + 1) * LANES; row++) {
        double scale = alpha[row] / regression.variance;
        LOOPS.affine(alpha, j * LANES, scale, 0, weights[j], row * LANES, LANES);
      }
    }
    factor.subtractInverse(weights, work, parallel);
    double[] sums = correlations.weightedGradient(kernel, weights);
    System.arraycopy(sums, 0, gradient, 0, sums.length);
    return regression.logLikelihood;
  }

  private Regression regress(Kernel kernel) {
    return new Regression(correlations.compute(kernel), factor, y, rules);
  }
}
