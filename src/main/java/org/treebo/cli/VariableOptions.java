package org.treebo.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.treebo.problem.Bounds;
import org.treebo.problem.InputException;
import org.treebo.table.Spelling;
import picocli.CommandLine.Option;

/** The flags that name the variables and give their kinds. */
final class VariableOptions {
  @Option(
      names = "--names",
      split = ",",
      paramLabel = "NAME",
      description = "Names in place of x1, x2 and so on.")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--integer",
      split = ",",
      paramLabel = "VAR",
      description = "Variables that take whole values, by name or by number from 1.")
  private List<String> integers = new ArrayList<>();

  @Option(
      names = "--log-scale",
      split = ",",
      paramLabel = "VAR",
      description = "Variables that are searched by their logarithm.")
  private List<String> logScaled = new ArrayList<>();

  @Option(
      names = "--fixed",
      split = ",",
      paramLabel = "VAR=X",
      description = "Variables that are held at a value.")
  private Map<String, Double> fixed = new LinkedHashMap<>();

  Optional<Bounds> describe(Optional<Bounds> box) {
    if (box.isEmpty()
        && !(names.isEmpty() && integers.isEmpty() && logScaled.isEmpty() && fixed.isEmpty())) {
      throw new InputException("the variables have no bounds: give --lower and --upper too");
    }
    return box.map(this::describe);
  }

  private Bounds describe(Bounds plain) {
    Bounds box =
        names.isEmpty() ? plain : plain.withNames(names.stream().map(String::strip).toList());
    for (Map.Entry<String, Double> each : fixed.entrySet()) {
      box = box.withFixed(index("--fixed", each.getKey(), box), each.getValue());
    }
    for (String variable : integers) {
      box = box.withInteger(index("--integer", variable, box));
    }
    for (String variable : logScaled) {
      box = box.withLogScale(index("--log-scale", variable, box));
    }
    return box;
  }

  private static int index(String flag, String variable, Bounds box) {
    String word = variable.strip();
    int index = word.matches("[0-9]{1,9}") ? Integer.parseInt(word) - 1 : box.names().indexOf(word);
    if (index < 0 || index >= box.dimension()) {
      throw new InputException(
          "%s has %s, which is no variable: %s"
              .formatted(flag, Spelling.quote(word), Spelling.advice(word, box.names())));
    }
    return index;
  }
}
