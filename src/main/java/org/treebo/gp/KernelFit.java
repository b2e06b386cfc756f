package org.treebo.gp;

import java.util.Arrays;
import org.treebo.math.Parallel;
import org.treebo.math.PointSet;
import org.treebo.math.QuasiNewton;
import org.treebo.math.QuasiNewton.Effort;
import org.treebo.math.Randomness;
import org.treebo.math.ScoredPoint;
import org.treebo.problem.KernelType;

/**
 * FitGP of Algorithm 2: maximum likelihood for a kernel's parameters, on points in the unit cube.
 *
 * <p>The search runs over log θ and log(2 - p + ε). Near p = 2 the likelihood of a smooth function
 * turns on the last digits of p, and the logarithm spreads those out.
 */
public final class KernelFit {
  private static final double POWER_EPSILON = 0.01;

  /** From here up, a gap of 0, whose log2 is taken as -1023, still gives a term of 0. */
  private static final double LEAST_POWER = 0.05;

  private static final double LEAST_THETA_SHARE = 1e-4;
  private static final double LEAST_RANGE = 1e-8;
  private static final int RANDOM_STARTS = 4;
  private static final Effort WARM = new Effort(15, 0.1, 0.02);
  private static final Effort COLD = new Effort(40, 0.5, 0.02);

  private final KernelType type;
  private final int dimension;
  private final Likelihood likelihood;
  private final double[] logRange;
  private final double[] lower;
  private final double[] upper;

  public KernelFit(PointSet points, double[] y, ModelRules rules, Parallel parallel) {
    type = rules.kernel();
    dimension = points.dimension();
    likelihood = new Likelihood(points, y, rules, parallel);
    logRange = new double[dimension];
    lower = new double[type == KernelType.POWEXP ? 2 * dimension : dimension];
    upper = new double[lower.length];
    for (int k = 0; k < dimension; k++) {
      logRange[k] = StrictMath.log(Math.max(LEAST_RANGE, points.range(k)));
      lower[k] = logRange[k] + StrictMath.log(LEAST_THETA_SHARE);
      upper[k] = logRange[k] + StrictMath.log(rules.longestTheta());
    }
    Arrays.fill(lower, dimension, lower.length, encodePower(2));
    Arrays.fill(upper, dimension, upper.length, encodePower(LEAST_POWER));
  }

  /** Climbs from earlier parameters. The result holds the parameters and their log-likelihood. */
  public ScoredPoint from(double[] parameters) {
    double[] start = new double[lower.length];
    Arrays.setAll(
        start, k -> k < dimension ? StrictMath.log(parameters[k]) : encodePower(parameters[k]));
    return climb(start, WARM);
  }

  /** Climbs from the likeliest of a few even and a few random starts. */
  public ScoredPoint afresh(Randomness random) {
    ScoredPoint best = evenStart(0.1, 1.9);
    for (double share : new double[] {0.3, 1, 3}) {
      best = likelier(best, evenStart(share, 1.9));
    }
    best = likelier(best, evenStart(1, 1.2));
    for (int i = 0; i < RANDOM_STARTS; i++) {
      best = likelier(best, randomStart(random));
    }
    return climb(best.x(), COLD);
  }

  /** Typical distances in the cube grow as √d, and so do useful values of θ. */
  private ScoredPoint evenStart(double share, double power) {
    double logShare = StrictMath.log(share * Math.sqrt(dimension / 6.0));
    double[] start = new double[lower.length];
    Arrays.setAll(
        start,
        k -> k < dimension ? Math.min(upper[k], logRange[k] + logShare) : encodePower(power));
    return scored(start);
  }

  private ScoredPoint randomStart(Randomness random) {
    double[] start = new double[lower.length];
    for (int k = 0; k < start.length; k++) {
      start[k] =
          k < dimension
              ? Math.min(upper[k], logRange[k] + StrictMath.log(random.uniform(0.02, 2)))
              : encodePower(random.uniform(1, 2));
    }
    return scored(start);
  }

  private ScoredPoint scored(double[] encoded) {
    return new ScoredPoint(encoded, likelihood.value(Kernel.of(type, decode(encoded))));
  }

  private static ScoredPoint likelier(ScoredPoint a, ScoredPoint b) {
    return b.score() > a.score() ? b : a;
  }

  private ScoredPoint climb(double[] start, Effort effort) {
    ScoredPoint top = QuasiNewton.maximise(this::valueAndGradient, start, lower, upper, effort);
    return new ScoredPoint(decode(top.x()), top.score());
  }

  private double valueAndGradient(double[] encoded, double[] gradient) {
    double[] parameters = decode(encoded);
    double value = likelihood.valueAndGradient(Kernel.of(type, parameters), gradient);
    for (int k = 0; k < gradient.length; k++) {
      gradient[k] *= k < dimension ? parameters[k] : parameters[k] - 2 - POWER_EPSILON;
    }
    return value;
  }

  private static double encodePower(double power) {
    return StrictMath.log(2 - power + POWER_EPSILON);
  }

  private double[] decode(double[] encoded) {
    double[] parameters = new double[encoded.length];
    for (int k = 0; k < encoded.length; k++) {
      double exp = StrictMath.exp(encoded[k]);
      if (k < dimension) {
        parameters[k] = exp;
      } else {
        // Exactly 2 on the bound, where the kernel needs no logarithms.
        parameters[k] = encoded[k] <= lower[k] ? 2 : Math.min(2, 2 + POWER_EPSILON - exp);
      }
    }
    return parameters;
  }
}
