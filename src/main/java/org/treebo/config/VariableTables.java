package org.treebo.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.treebo.problem.Bounds;

/** The {@code [[variable]]} tables of a problem file. */
public final class VariableTables {
  public static final String KEY = "variable";

  private VariableTables() {}

  /** Empty if the file has none. */
  public static Optional<Bounds> read(Config file) {
    List<Config> tables = file.tables(KEY);
    if (tables.isEmpty()) {
      return Optional.empty();
    }
    for (String key : List.of("lower", "upper", "dim")) {
      if (file.has(key)) {
        throw file.error(key, "cannot stand beside [[variable]] tables: remove it");
      }
    }
    List<Bounds> each = new ArrayList<>();
    tables.forEach(table -> each.add(variable(table, "x" + (each.size() + 1))));
    Bounds plain =
        Bounds.of(
            each.stream().mapToDouble(one -> one.lower(0)).toArray(),
            each.stream().mapToDouble(one -> one.upper(0)).toArray());
    Bounds box =
        file.using(
            KEY, () -> plain.withNames(each.stream().map(one -> one.names().get(0)).toList()));
    for (int k = 0; k < each.size(); k++) {
      box = each.get(k).isInteger(0) ? box.withInteger(k) : box;
      box = each.get(k).isLogScaled(0) ? box.withLogScale(k) : box;
    }
    return Optional.of(box);
  }

  /** A box of one variable. A fixed value may stand beside bounds, which are then set aside. */
  private static Bounds variable(Config table, String defaultName) {
    table.allowOnly("name", "lower", "upper", "integer", "log_scale", "fixed");
    List<String> name = List.of(table.string("name").orElse(defaultName));
    Bounds named = table.using("name", () -> Bounds.cube(1, 0, 0).withNames(name));
    double[] lower = {limit(table, "lower")};
    double[] upper = {limit(table, "upper")};
    Bounds plain = table.using("lower", () -> named.withLimits(lower, upper));
    Bounds typed =
        table.bool("integer").orElse(false)
            ? table.using("integer", () -> plain.withInteger(0))
            : plain;
    return table.bool("log_scale").orElse(false)
        ? table.using("log_scale", () -> typed.withLogScale(0))
        : typed;
  }

  private static double limit(Config table, String key) {
    return table.number("fixed").or(() -> table.number(key)).orElseThrow(() -> table.missing(key));
  }
}
