package org.treebo.gp;

import static org.treebo.math.Loops.LANES;
import static org.treebo.math.Loops.TILE;
import static org.treebo.math.Simd.LOOPS;

import java.util.Arrays;
import org.treebo.math.Cholesky;
import org.treebo.math.Parallel;
import org.treebo.math.PointSet;
import org.treebo.math.Probe;

/**
 * The log-likelihood of a model's hyperparameters, with the trend and the variance profiled out.
 * For several outputs that share the hyperparameters, it is their mean.
 */
public final class Likelihood {
  private final double[][] outputs;
  private final ModelRules rules;
  private final Parallel parallel;
  private final CorrelationMatrix correlations;
  private final Cholesky factor;
  private final double[][] weights;
  private final double[][] work;

  public Likelihood(PointSet points, double[][] outputs, ModelRules rules, Parallel parallel) {
    this.outputs = outputs;
    this.rules = rules;
    this.parallel = parallel;
    correlations = CorrelationMatrix.forManyKernels(points, parallel);
    factor = new Cholesky(points.panels());
    weights = Cholesky.newTriangle(points.panels());
    work = new double[points.panels()][points.paddedSize() * LANES];
  }

  public double value(Hyperparameters at) {
    return probe(at).value();
  }

  /** Also writes the gradient by the kernel's parameters, then the nugget, then the warp. */
  public double valueAndGradient(Hyperparameters at, double[] gradient) {
    Probe probe = probe(at);
    probe.gradientWriter().accept(gradient);
    return probe.value();
  }

  Probe probe(Hyperparameters at) {
    Regression regression = regress(at);
    return new Probe(
        regression.logLikelihood + new Warp(at.warp()).logJacobian(outputs[0]),
        gradient -> writeGradient(at, regression, gradient));
  }

  /**
   * ½ Σ (α αᵀ / σ² - R⁻¹) ∘ ∂R, with α = R⁻¹ (y - trend). It holds too where the variance sits on a
   * bound.
   */
  private void writeGradient(Hyperparameters at, Regression regression, double[] gradient) {
    double[][] alphas = regression.whiteResiduals;
    Arrays.stream(alphas).forEach(factor::solveTransposed);
    setOuterProducts(alphas, regression.variances);
    factor.subtractInverse(weights, work, parallel);

    Warp warp = new Warp(at.warp());
    double[] y = outputs[0];
    double byNugget = 0;
    double byWarp = 0;
    for (int i = 0; i < y.length; i++) {
      byNugget += weights[i / LANES][i * LANES + i % LANES] / 2;
      if (rules.warped()) {
        double byValue = -alphas[0][i] / regression.variances[0];
        byWarp += warp.logSlopeByStrength(y[i]) + byValue * warp.byStrength(y[i]);
      }
    }
    double[] sums = correlations.weightedGradient(kernel(at), weights);
    System.arraycopy(sums, 0, gradient, 0, sums.length);
    gradient[sums.length] = byNugget;
    gradient[sums.length + 1] = byWarp;
  }

  /** Sets the weights to the mean of α αᵀ / σ² over the outputs. */
  private void setOuterProducts(double[][] alphas, double[] variances) {
    double[][] negated = new double[weights.length][alphas.length * LANES];
    double[] plain = new double[alphas.length * LANES];
    for (int j = 0; j < weights.length; j++) {
      for (int m = 0; m < alphas.length; m++) {
        double scale = -1 / (alphas.length * variances[m]);
        LOOPS.affine(alphas[m], j * LANES, scale, 0, negated[j], m * LANES, LANES);
        System.arraycopy(alphas[m], j * LANES, plain, m * LANES, LANES);
      }
      Arrays.fill(weights[j], 0);
      for (int row = 0; row < (j + 1) * LANES; row += TILE) {
        LOOPS.subtractProducts(
            negated[row / LANES], row % LANES, plain, 0, alphas.length, weights[j], row);
      }
    }
  }

  private Kernel kernel(Hyperparameters at) {
    return Kernel.of(rules, at.kernel());
  }

  private Regression regress(Hyperparameters at) {
    double[][] matrix = correlations.compute(kernel(at));
    factor.factorWithRidgeFrom(at.nugget(), matrix, parallel);
    return new Regression(factor, new Warp(at.warp()).apply(outputs), rules);
  }
}
