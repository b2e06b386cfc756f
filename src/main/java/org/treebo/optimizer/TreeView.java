package org.treebo.optimizer;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** A read-only view of a tree, for reports. */
public final class TreeView {
  /**
   * One node.
   *
   * @param path "0" for the root, with "1" or "2" added at each split
   * @param points how many observations a leaf has, or a split node had when it split
   * @param best the least value among them, of those that are feasible
   * @param splitAt how many evaluations the run had when the node split, if it did
   */
  public record NodeView(String path, int points, OptionalDouble best, OptionalInt splitAt) {}

  private final Node root;
  private final SearchSpace space;
  private final History history;

  TreeView(Node root, SearchSpace space, History history) {
    this.root = root;
    this.space = space;
    this.history = history;
  }

  /** Every node, parents first. */
  public List<NodeView> nodes() {
    return root.withDescendants().stream().map(this::view).toList();
  }

  /** The path of the leaf whose region holds a point, given in the user's units. */
  public String leafOf(double[] x) {
    return root.leafOf(space.toUnit(x)).path;
  }

  private NodeView view(Node node) {
    return new NodeView(
        node.path,
        node.own.size(),
        node.own.stream().filter(history::isFeasible).mapToDouble(history::value).min(),
        node.split == null ? OptionalInt.empty() : OptionalInt.of(node.split.evaluations()));
  }
}
