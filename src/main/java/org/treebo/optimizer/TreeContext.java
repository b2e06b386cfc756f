package org.treebo.optimizer;

import java.util.Arrays;
import org.treebo.math.Parallel;

/** What all nodes of one tree share. */
record TreeContext(TreeSettings settings, SearchSpace space, History history, Parallel parallel) {
  /** A leaf whose splits fail goes on whole, but its model stops growing here. */
  int greatestModel() {
    return (int) Math.min(Integer.MAX_VALUE, 3L * settings.nodeSize() / 2);
  }

  /** Factors that make distances in the unit cube proportional to those in the user's units. */
  double[] distanceScales() {
    double[] widths = space.widths();
    double widest = Arrays.stream(widths).max().orElseThrow();
    return Arrays.stream(widths).map(width -> width / widest).toArray();
  }
}
