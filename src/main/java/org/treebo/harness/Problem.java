package org.treebo.harness;

import java.util.Map;
import org.treebo.bridge.Model;
import org.treebo.optimizer.Goal;
import org.treebo.problem.Bounds;
import org.treebo.run.RunSettings;
import org.treebo.run.TreeMethod;

/**
 * What all methods share on one problem of an experiment.
 *
 * @param model opened anew for each run
 */
record Problem(
    String name,
    Model model,
    String identity,
    Bounds bounds,
    int init,
    int budget,
    Designs designs,
    TreeMethod tree,
    Goal goal) {

  RunSettings settings(String method, Map<String, String> options, int seed) {
    return new RunSettings(identity, bounds, budget, init, seed, designs.label(), method, options)
        .with(goal);
  }

  /** The settings of the run that evaluates a seed's design and then stops. */
  RunSettings designSettings(int seed) {
    return new RunSettings(identity, bounds, init, init, seed, designs.label(), "design", Map.of());
  }
}
