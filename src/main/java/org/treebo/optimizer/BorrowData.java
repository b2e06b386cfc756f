package org.treebo.optimizer;

import static org.treebo.math.Loops.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.treebo.math.Parallel;
import org.treebo.math.PointSet;

/** Algorithm 3: fills a leaf's data up with the other leaves' points that are nearest to it. */
final class BorrowData {
  private record Neighbour(int index, double distance) {}

  /** Distances are measured for so many points at a time. */
  private static final int BATCH = 64;

  private final PriorityQueue<Neighbour> farthestFirst =
      new PriorityQueue<>(
          Comparator.comparingDouble(Neighbour::distance)
              .reversed()
              .thenComparingInt(Neighbour::index));
  private final int wanted;
  private final PointSet ownPoints;
  private final double[] weights;
  private final double[] least;
  private final double[] greatest;

  private BorrowData(List<double[]> ownPoints, double[] scales, int wanted) {
    this.wanted = wanted;
    this.ownPoints = PointSet.of(ownPoints);
    weights = Arrays.stream(scales).map(scale -> scale * scale).toArray();
    least = ownPoints.get(0).clone();
    greatest = least.clone();
    for (double[] point : ownPoints) {
      for (int k = 0; k < point.length; k++) {
        least[k] = Math.min(least[k], point[k]);
        greatest[k] = Math.max(greatest[k], point[k]);
      }
    }
  }

  /**
   * The own observations and the borrowed ones, {@code size} in all if there are that many.
   *
   * @param scales what each coordinate is multiplied by when distances are measured
   */
  static List<Integer> augment(
      List<Integer> own, List<double[]> all, double[] scales, int size, Parallel parallel) {
    int wanted = Math.min(size, all.size()) - own.size();
    if (wanted <= 0) {
      return own;
    }
    BorrowData leaf = new BorrowData(own.stream().map(all::get).toList(), scales, wanted);
    BitSet isOwn = new BitSet();
    own.forEach(isOwn::set);
    List<Integer> batch = new ArrayList<>();
    // Newest first: they tend to be near, and the rest then fail the test against the box.
    for (int index = all.size() - 1; index >= 0; index--) {
      if (!isOwn.get(index) && leaf.mayBeNear(all.get(index))) {
        batch.add(index);
      }
      if (batch.size() == BATCH || (index == 0 && !batch.isEmpty())) {
        leaf.keepNearest(batch, all, parallel);
        batch.clear();
      }
    }
    List<Integer> augmented = new ArrayList<>(own);
    leaf.farthestFirst.stream().map(Neighbour::index).sorted().forEach(augmented::add);
    return augmented;
  }

  private void keepNearest(List<Integer> batch, List<double[]> all, Parallel parallel) {
    PointSet candidates = PointSet.of(batch.stream().map(all::get).toList());
    double[][] distances = new double[candidates.panels()][];
    parallel.forEach(
        distances.length,
        (long) ownPoints.size() * weights.length * batch.size() / 6,
        panel -> distances[panel] = ownPoints.squaredDistancesTo(candidates, panel, weights));
    for (int i = 0; i < batch.size(); i++) {
      if (mayBeNear(all.get(batch.get(i)))) {
        farthestFirst.add(new Neighbour(batch.get(i), distances[i / LANES][i % LANES]));
        if (farthestFirst.size() > wanted) {
          farthestFirst.remove();
        }
      }
    }
  }

  private boolean mayBeNear(double[] x) {
    return farthestFirst.size() < wanted || toBox(x) < farthestFirst.element().distance();
  }

  /** The squared distance to the box round the own points: a lower bound on that to any of them. */
  private double toBox(double[] x) {
    double sum = 0;
    for (int k = 0; k < x.length; k++) {
      double gap = x[k] - Math.max(least[k], Math.min(greatest[k], x[k]));
      sum += weights[k] * gap * gap;
    }
    return sum;
  }
}
