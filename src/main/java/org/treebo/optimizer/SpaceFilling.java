package org.treebo.optimizer;

import java.util.Arrays;
import java.util.List;
import org.treebo.math.PointSet;
import org.treebo.math.Randomness;

/** The fallback when no model says anything, as for a constant function: go where little is. */
final class SpaceFilling {
  private static final int TRIES = 64;
  private static final int MOST_POINTS_AVOIDED = 1000;

  private SpaceFilling() {}

  /** Of a few random points, the one farthest from the latest observations. */
  static double[] next(SearchSpace space, History history, Randomness random) {
    double[] farthest = random.point(space.dimension());
    if (history.size() == 0) {
      return farthest;
    }
    List<double[]> all = history.points();
    PointSet latest =
        PointSet.of(all.subList(Math.max(0, all.size() - MOST_POINTS_AVOIDED), all.size()));
    double[] weights = new double[space.dimension()];
    Arrays.fill(weights, 1);
    double greatest = 0;
    for (int i = 0; i < TRIES; i++) {
      double[] candidate = random.point(space.dimension());
      double distance = latest.squaredDistanceTo(space.snap(candidate), weights);
      if (distance > greatest) {
        greatest = distance;
        farthest = candidate;
      }
    }
    return farthest;
  }
}
