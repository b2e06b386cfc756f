package org.treebo.optimizer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.treebo.math.Parallel;
import org.treebo.math.Randomness;
import org.treebo.math.ScoredPoint;
import org.treebo.problem.Bounds;
import org.treebo.problem.Evaluation;
import org.treebo.problem.Observation;

/**
 * Algorithm 1: TreeBO. Telling only files the observation in its leaf. The leaf is split or updated
 * at the next ask, so that a design costs one fit and the last evaluation none.
 */
public final class TreeOptimizer implements Optimizer {
  /** After a failed split, the leaf waits for this share of the node size in new points. */
  private static final double RETRY_SHARE = 0.04;

  private final TreeContext tree;
  private final History history = new History();
  private final UpdateNode updateNode;
  private final SplitNode splitNode;
  private final Node root = new Node("0", List.of());
  private final List<Node> leaves = new ArrayList<>(List.of(root));

  public TreeOptimizer(Bounds bounds, TreeSettings settings) {
    tree =
        new TreeContext(
            settings, new SearchSpace(bounds), history, new Parallel(settings.threads()));
    updateNode = new UpdateNode(tree);
    splitNode = new SplitNode(tree);
  }

  @Override
  public double[] ask() {
    ScoredPoint best = null;
    if (history.size() > 0 && tree.space().dimension() > 0) {
      splitFullLeaves();
      for (Node leaf : leaves) {
        if (leaf.proposal == null) {
          leaf.proposal = updateNode.propose(leaf, randomFor("update " + leaf.path));
        }
        best = best == null || leaf.proposal.score() > best.score() ? leaf.proposal : best;
      }
    }
    return tree.space()
        .fromUnit(
            best != null && best.score() > Double.NEGATIVE_INFINITY
                ? best.x()
                : SpaceFilling.next(tree.space(), history, randomFor("fill")));
  }

  private void splitFullLeaves() {
    int nodeSize = tree.settings().nodeSize();
    for (int i = 0; i < leaves.size(); i++) {
      Node leaf = leaves.get(i);
      if (leaf.own.size() >= Math.max(nodeSize, leaf.retrySplitAt)) {
        leaf.split = splitNode.attempt(leaf, randomFor("split " + leaf.path)).orElse(null);
        if (leaf.split == null) {
          leaf.retrySplitAt = leaf.own.size() + (int) Math.ceil(RETRY_SHARE * nodeSize);
        } else {
          leaves.set(i, leaf.split.first());
          leaves.add(i + 1, leaf.split.second());
          // A large design can leave a child that is full too.
          i--;
        }
      }
    }
  }

  private Randomness randomFor(String purpose) {
    return Randomness.of(tree.settings().seed(), history.size(), purpose.hashCode());
  }

  @Override
  public void tell(double[] x, Evaluation evaluation) {
    double[] unit = tree.space().toUnit(x);
    Node home = root.leafOf(unit);
    home.own.add(history.add(unit, evaluation));
    home.proposal = null;
    // Rounding can carry a point on a boundary into another leaf than the one that proposed it.
    for (Node leaf : leaves) {
      ScoredPoint proposal = leaf.proposal;
      if (proposal != null
          && proposal.x().length > 0
          && Arrays.equals(tree.space().snap(proposal.x()), unit)) {
        leaf.proposal = null;
      }
    }
  }

  @Override
  public Optional<String> checkpoint() {
    return Optional.of(TreeCheckpoint.of(root, history.size()).toText());
  }

  @Override
  public boolean restore(String checkpoint, List<Observation> told) {
    Optional<TreeCheckpoint> saved = TreeCheckpoint.parse(checkpoint, told.size());
    if (saved.isEmpty() || history.size() > 0) {
      return false;
    }
    for (Observation observation : told) {
      history.add(tree.space().toUnit(observation.x()), observation.evaluation());
    }
    saved.get().rebuild(root, history);
    leaves.clear();
    root.withDescendants().stream()
        .filter(node -> node.split == null)
        .sorted(Comparator.comparing(node -> node.path))
        .forEach(leaves::add);
    return true;
  }

  /** The tree as it stands, for reports. */
  public TreeView tree() {
    return new TreeView(root, tree.space(), history);
  }

  @Override
  public void close() {
    tree.parallel().close();
  }
}
