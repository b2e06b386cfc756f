package org.treebo.optimizer;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.treebo.problem.Evaluation;

/** Everything told so far, in the unit cube. Nodes refer to an observation by its index here. */
final class History {
  private final List<double[]> points = new ArrayList<>();
  private final List<Double> values = new ArrayList<>();
  private final Set<DoubleBuffer> distinct = new HashSet<>();
  private double best = Double.POSITIVE_INFINITY;

  /** Returns the new observation's index. */
  int add(double[] unit, Evaluation evaluation) {
    points.add(unit);
    values.add(evaluation.penalised());
    distinct.add(DoubleBuffer.wrap(unit));
    if (evaluation.isOk()) {
      best = Math.min(best, evaluation.penalised());
    }
    return points.size() - 1;
  }

  int size() {
    return points.size();
  }

  boolean contains(double[] unit) {
    return distinct.contains(DoubleBuffer.wrap(unit));
  }

  double[] point(int index) {
    return points.get(index);
  }

  List<double[]> points() {
    return points;
  }

  List<double[]> points(List<Integer> indices) {
    return indices.stream().map(points::get).toList();
  }

  /** NaN for a failure. */
  double value(int index) {
    return values.get(index);
  }

  double[] values(List<Integer> indices) {
    return indices.stream().mapToDouble(values::get).toArray();
  }

  boolean isOk(int index) {
    return !Double.isNaN(value(index));
  }

  /** The least value over the whole tree. */
  double best() {
    return best;
  }
}
