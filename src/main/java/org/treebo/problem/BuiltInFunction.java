package org.treebo.problem;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A function that can be optimised by its name alone. */
public interface BuiltInFunction {
  /** The paper's functions, then the others. */
  static List<BuiltInFunction> all() {
    return Stream.<BuiltInFunction>concat(
            Stream.of(TestFunction.values()), Stream.of(StressFunction.values()))
        .toList();
  }

  /** The function with that label, in any letter case. */
  static Optional<BuiltInFunction> named(String name) {
    return all().stream().filter(each -> each.label().equalsIgnoreCase(name)).findFirst();
  }

  /** The name on the command line, such as {@code rotated-ackley}. */
  String label();

  int defaultDimension();

  /** The function as an objective that declares its bounds. */
  Objective objective(int dimension);
}
