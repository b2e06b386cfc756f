package org.treebo.gp;

import java.util.Arrays;
import org.treebo.math.Cholesky;
import org.treebo.math.Elementary;
import org.treebo.math.Scratch;

/**
 * The constant trend by generalised least squares, and the variance by maximum likelihood, for
 * given correlations R = L Lᵀ.
 */
final class Regression {
  /** Keeps the likelihood of constant data finite. */
  private static final double LEAST_VARIANCE = 1e-200;

  /** L⁻¹ 1. */
  final double[] whiteOnes;

  /** L⁻¹ (y - trend). */
  final double[] whiteResiduals;

  /** 1ᵀ R⁻¹ 1. */
  final double trendPrecision;

  final double trend;
  final double variance;
  final double logLikelihood;

  /** Factors the correlations into {@code factor}, with the least nugget that works. */
  Regression(double[][] correlations, Cholesky factor, double[] y, ModelRules rules) {
    double nugget = rules.nugget();
    while (!factor.factor(correlations, nugget)) {
      if (nugget > 1) {
        throw new IllegalStateException("the correlations are not finite");
      }
      nugget = Math.max(1e-12, 30 * nugget);
    }
    int padded = factor.size();
    whiteOnes = new double[padded];
    Arrays.fill(whiteOnes, 0, y.length, 1);
    factor.solve(whiteOnes);
    whiteResiduals = Arrays.copyOf(y, padded);
    factor.solve(whiteResiduals);

    Scratch scratch = Scratch.ofThread();
    trendPrecision = scratch.dot(whiteOnes, whiteOnes, padded);
    trend = scratch.dot(whiteOnes, whiteResiduals, padded) / trendPrecision;
    for (int i = 0; i < y.length; i++) {
      whiteResiduals[i] -= trend * whiteOnes[i];
    }
    double squares = scratch.dot(whiteResiduals, whiteResiduals, padded);
    double spread = sampleVariance(y);
    double capped = Math.min(squares / y.length, rules.greatestVariance() * spread);
    variance = Math.max(LEAST_VARIANCE, Math.max(rules.leastVariance() * spread, capped));
    double logVolume = y.length * Elementary.log(2 * Math.PI * variance) + factor.logDeterminant();
    logLikelihood = -(logVolume + squares / variance) / 2;
  }

  private static double sampleVariance(double[] y) {
    double mean = 0;
    for (double value : y) {
      mean += value / y.length;
    }
    double squares = 0;
    for (double value : y) {
      squares += (value - mean) * (value - mean);
    }
    return Math.max(LEAST_VARIANCE, squares / Math.max(1, y.length - 1));
  }
}
