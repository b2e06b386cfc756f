package org.treebo.acquisition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.treebo.math.Parallel;
import org.treebo.math.QuasiNewton;
import org.treebo.math.Randomness;
import org.treebo.math.ScoredPoint;

/** MaximizeEI of Algorithm 2: a particle swarm from the best starts, then a quasi-Newton finish. */
public final class MaximizeEi {
  private static final int PARTICLES = 32;
  private static final int ITERATIONS = 30;
  private static final int FINISHES = 2;

  private MaximizeEi() {}

  /** The points that the search ended on, best first. */
  public static List<ScoredPoint> search(
      Acquisition acquisition, List<double[]> starts, Randomness random, Parallel parallel) {
    int dimension = starts.get(0).length;
    double[] scores = acquisition.scores(starts, parallel);
    List<ScoredPoint> ranked = new ArrayList<>();
    for (int i = 0; i < scores.length; i++) {
      ranked.add(new ScoredPoint(starts.get(i), scores[i]));
    }
    ranked.sort(ScoredPoint.BEST_FIRST);
    ParticleSwarm swarm =
        new ParticleSwarm(
            ranked.subList(0, PARTICLES), points -> acquisition.scores(points, parallel), random);
    List<ScoredPoint> found = swarm.fly(ITERATIONS);

    double[] lower = new double[dimension];
    double[] upper = new double[dimension];
    Arrays.fill(upper, 1);
    QuasiNewton.Effort effort = new QuasiNewton.Effort(25, 0.01, 1e-3);
    ScoredPoint[] finished = new ScoredPoint[FINISHES];
    parallel.forEach(
        FINISHES,
        acquisition.nanosPerPoint() * effort.evaluations() * FINISHES,
        i ->
            finished[i] =
                QuasiNewton.maximise(
                    acquisition::valueAndGradient, found.get(i).x(), lower, upper, effort));
    found.addAll(0, Arrays.asList(finished));
    found.sort(ScoredPoint.BEST_FIRST);
    return found;
  }
}
