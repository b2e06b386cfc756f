package org.treebo.harness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.treebo.config.Config;
import org.treebo.problem.KernelType;
import org.treebo.problem.Preset;
import org.treebo.run.TreeMethod;

/** Tables that stand in for each other: a problem's, its file's, and an including file's. */
record Keys(List<Config> tables) {
  /** These keys, behind those of a nearer table. */
  Keys behind(Config nearer) {
    List<Config> all = new ArrayList<>(List.of(nearer));
    all.addAll(tables);
    return new Keys(all);
  }

  /** The nearest table that has any of the keys. */
  Optional<Config> with(String... keys) {
    return tables.stream().filter(table -> Arrays.stream(keys).anyMatch(table::has)).findFirst();
  }

  Optional<Integer> integer(String key, int min, int max) {
    return with(key).flatMap(table -> table.integer(key, min, max));
  }

  <T> Optional<T> choice(String key, T[] values, Function<T, String> label) {
    return with(key).flatMap(table -> table.choice(key, values, label));
  }

  TreeMethod treeMethod(TreeMethod otherwise) {
    Preset preset = choice("preset", Preset.values(), Preset::label).orElse(otherwise.preset());
    return new TreeMethod(
        preset,
        choice("kernel", KernelType.values(), KernelType::label)
            .orElse(otherwise.withPreset(preset).kernel()),
        integer("node_size", 4, Integer.MAX_VALUE).orElse(otherwise.nodeSize()));
  }
}
