package org.treebo.bridge;

import java.util.Map;
import java.util.Optional;
import org.treebo.problem.Bounds;
import org.treebo.problem.Evaluation;
import org.treebo.problem.InputException;
import org.treebo.problem.Objective;

/** An objective under the identity and the bounds that its description gives it. */
record OpenModel(Objective objective, String identity, Optional<Bounds> bounds)
    implements Objective {
  @Override
  public Evaluation evaluate(double[] x) {
    int dimension = bounds.map(Bounds::dimension).orElse(x.length);
    if (x.length != dimension) {
      throw new InputException(
          "the point has %s numbers: give the model's %s".formatted(x.length, dimension));
    }
    return objective.evaluate(x);
  }

  @Override
  public Map<String, String> provenance() {
    return objective.provenance();
  }

  @Override
  public void close() {
    objective.close();
  }
}
