package org.treebo.problem;

import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** A test function as an objective. */
record BuiltIn(String identity, Bounds box, ToDoubleFunction<double[]> function)
    implements Objective {
  @Override
  public Evaluation evaluate(double[] x) {
    return Evaluation.of(function.applyAsDouble(x));
  }

  @Override
  public Optional<Bounds> bounds() {
    return Optional.of(box);
  }

  @Override
  public Map<String, String> provenance() {
    return Map.of("bridge", "built-in");
  }
}
