package org.treebo.optimizer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.treebo.acquisition.Acquisition;
import org.treebo.acquisition.AwayFromFailures;
import org.treebo.acquisition.GenAcqPoints;
import org.treebo.acquisition.MaximizeEi;
import org.treebo.acquisition.Region;
import org.treebo.gp.Kernel;
import org.treebo.gp.KernelFit;
import org.treebo.gp.Kriging;
import org.treebo.gp.ModelRules;
import org.treebo.math.Parallel;
import org.treebo.math.PointSet;
import org.treebo.math.Randomness;
import org.treebo.math.ScoredPoint;

/** UpdateNode of Algorithm 2: fits a leaf's model and finds the point that it proposes. */
final class UpdateNode {
  private static final int STARTS = 128;
  private static final ScoredPoint NOTHING =
      new ScoredPoint(new double[0], Double.NEGATIVE_INFINITY);

  private final TreeContext tree;
  private final History history;
  private final ModelRules rules;
  private final Parallel parallel;

  UpdateNode(TreeContext tree) {
    this.tree = tree;
    history = tree.history();
    rules = ModelRules.diceKriging(tree.settings().kernel());
    parallel = tree.parallel();
  }

  /** A score of minus infinity says that the leaf has nothing to go on. */
  ScoredPoint propose(Node leaf, Randomness random) {
    List<Integer> own = leaf.ownUpTo(tree.greatestModel(), history);
    List<Integer> data =
        BorrowData.augment(
            own, history.points(), tree.distanceScales(), tree.settings().nodeSize());
    List<Integer> successes = data.stream().filter(history::isOk).toList();
    if (successes.isEmpty() || ValueScale.of(history.values(successes)).isFlat()) {
      return NOTHING;
    }
    ValueScale scale = ValueScale.of(history.values(successes));
    PointSet points = PointSet.of(history.points(successes));
    double[] y = Arrays.stream(history.values(successes)).map(scale::apply).toArray();
    if (leaf.fit.isDue(leaf.own.size(), y.length)) {
      leaf.fit = leaf.fit.refit(new KernelFit(points, y, rules, parallel), leaf.own.size(), random);
    }
    Kernel kernel = Kernel.of(rules.kernel(), leaf.fit.parameters());
    Kriging model = new Kriging(points, y, kernel, rules, parallel);

    List<Region> regions = new ArrayList<>(leaf.enclosure);
    List<double[]> failures = history.points(data.stream().filter(i -> !history.isOk(i)).toList());
    if (!failures.isEmpty()) {
      regions.add(new AwayFromFailures(points, PointSet.of(failures)));
    }
    Acquisition acquisition = new Acquisition(model, scale.apply(history.best()), regions);
    List<double[]> starts =
        new ArrayList<>(GenAcqPoints.generate(history.points(own), STARTS, random));
    for (ScoredPoint found : MaximizeEi.search(acquisition, starts, random, parallel)) {
      double[] snapped = tree.space().snap(found.x());
      if (Acquisition.isInside(found.score()) && !history.contains(snapped)) {
        return new ScoredPoint(found.x(), found.score() + scale.logUnit());
      }
    }
    return NOTHING;
  }
}
