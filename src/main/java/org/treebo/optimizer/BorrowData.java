package org.treebo.optimizer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.treebo.math.PointSet;

/** Algorithm 3: fills a leaf's data up with the other leaves' points that are nearest to it. */
final class BorrowData {
  private record Neighbour(int index, double distance) {}

  private final PointSet ownPoints;
  private final double[] weights;
  private final double[] least;
  private final double[] greatest;

  private BorrowData(List<double[]> ownPoints, double[] scales) {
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
  static List<Integer> augment(List<Integer> own, List<double[]> all, double[] scales, int size) {
    int wanted = Math.min(size, all.size()) - own.size();
    if (wanted <= 0) {
      return own;
    }
    BorrowData leaf = new BorrowData(own.stream().map(all::get).toList(), scales);
    BitSet isOwn = new BitSet();
    own.forEach(isOwn::set);
    PriorityQueue<Neighbour> farthestFirst =
        new PriorityQueue<>(
            Comparator.comparingDouble(Neighbour::distance)
                .reversed()
                .thenComparingInt(Neighbour::index));
    // Newest first: they tend to be near, and the rest then fail the test against the box.
    for (int index = all.size() - 1; index >= 0; index--) {
      double limit =
          farthestFirst.size() < wanted
              ? Double.POSITIVE_INFINITY
              : farthestFirst.element().distance();
      if (!isOwn.get(index) && leaf.toBox(all.get(index)) < limit) {
        farthestFirst.add(
            new Neighbour(index, leaf.ownPoints.squaredDistanceTo(all.get(index), leaf.weights)));
        if (farthestFirst.size() > wanted) {
          farthestFirst.remove();
        }
      }
    }
    List<Integer> augmented = new ArrayList<>(own);
    farthestFirst.stream().map(Neighbour::index).sorted().forEach(augmented::add);
    return augmented;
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
