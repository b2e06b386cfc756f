package org.treebo.gp;

import static org.treebo.math.Loops.LANES;
import static org.treebo.math.Simd.LOOPS;

import java.util.Arrays;
import java.util.List;
import org.treebo.math.Cholesky;
import org.treebo.math.Gaps;
import org.treebo.math.Parallel;
import org.treebo.math.PointSet;
import org.treebo.math.Scratch;

/**
 * Universal kriging with a constant trend. With v = L⁻¹ r(x) and u = L⁻¹ 1, the mean is trend + v ·
 * L⁻¹ (y - trend) and the variance is σ² (1 - v · v + (1 - v · u)² / u · u).
 *
 * <p>Any number of threads may predict at once.
 */
public final class Kriging {
  /** Rounding can leave nothing of the variance at an observed point. */
  private static final double LEAST_SHARE = 1e-16;

  private final PointSet points;
  private final Kernel kernel;
  private final Cholesky factor;
  private final Regression regression;

  public Kriging(PointSet points, double[] y, Kernel kernel, ModelRules rules, Parallel parallel) {
    this.points = points;
    this.kernel = kernel;
    factor = new Cholesky(points.panels());
    double[][] correlations = new CorrelationMatrix(points, false, parallel).compute(kernel);
    regression = new Regression(correlations, factor, y, rules);
  }

  public double trend() {
    return regression.trend;
  }

  public double variance() {
    return regression.variance;
  }

  /** A rough time for one prediction, for {@link Parallel}. */
  public long nanosPerPoint() {
    return (long) points.size() * (points.dimension() + points.size() / 40);
  }

  /** Predicts the 16 candidates of one panel, as one matrix solve. */
  public void predict(PointSet candidates, int panel, double[] means, double[] sds) {
    Scratch scratch = Scratch.ofThread();
    int rows = factor.size();
    double[] white = scratch.panel(rows);
    for (Gaps gaps : Gaps.ofPanel(points, points.size(), candidates, panel)) {
      kernel.correlate(gaps, scratch, white);
    }
    Arrays.fill(white, points.size() * LANES, rows * LANES, 0);
    factor.solvePanel(white);
    LOOPS.weighRows(white, regression.whiteResiduals, 0, rows, means);
    LOOPS.weighRows(white, regression.whiteOnes, 0, rows, sds);
    scratch.sumProducts(white, white, white, rows * LANES);
    for (int l = 0; l < LANES; l++) {
      means[l] += regression.trend;
      sds[l] = sd(scratch.pairSum(l), 1 - sds[l]);
    }
  }

  public Prediction predict(double[] x) {
    return new Prediction(x);
  }

  private double sd(double explained, double trendGap) {
    double share = 1 - explained + trendGap * trendGap / regression.trendPrecision;
    return Math.sqrt(regression.variance * Math.max(LEAST_SHARE, share));
  }

  /** The prediction at one point, which can also be differentiated. */
  public final class Prediction {
    private final List<Gaps> blocks;
    private final double[] correlations = new double[factor.size()];
    private final double[] white;
    private final double trendGap;
    private final double mean;
    private final double sd;

    private Prediction(double[] x) {
      Scratch scratch = Scratch.ofThread();
      blocks = Gaps.ofPoint(points, x);
      for (Gaps gaps : blocks) {
        kernel.correlate(gaps, scratch, correlations);
      }
      Arrays.fill(correlations, points.size(), correlations.length, 0);
      white = correlations.clone();
      factor.solve(white);
      trendGap = 1 - scratch.dot(white, regression.whiteOnes, white.length);
      mean = regression.trend + scratch.dot(white, regression.whiteResiduals, white.length);
      sd = Kriging.this.sd(scratch.dot(white, white, white.length), trendGap);
    }

    public double mean() {
      return mean;
    }

    public double sd() {
      return sd;
    }

    /** Writes the gradient of {@code byMean * mean + bySd * sd}. */
    public void gradient(double byMean, double bySd, double[] gradient) {
      double byShare = -bySd * regression.variance / sd;
      double byOnes = byShare * trendGap / regression.trendPrecision;
      double[] weights = new double[white.length];
      for (int i = 0; i < weights.length; i++) {
        weights[i] =
            byMean * regression.whiteResiduals[i]
                + byShare * white[i]
                + byOnes * regression.whiteOnes[i];
      }
      factor.solveTransposed(weights);
      Arrays.fill(gradient, 0);
      Scratch scratch = Scratch.ofThread();
      for (Gaps gaps : blocks) {
        int at = gaps.offset();
        System.arraycopy(scratch.zeros, 0, scratch.weights, 0, gaps.count());
        LOOPS.addProducts(1, weights, at, correlations, at, scratch.weights, gaps.count());
        kernel.addPointGradient(gaps, scratch, gradient);
      }
    }
  }
}
