package org.treebo.harness;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.treebo.baseline.AskTellProgram;
import org.treebo.baseline.DiceOptim;
import org.treebo.baseline.RandomSearch;
import org.treebo.baseline.RecordedRun;
import org.treebo.config.Config;
import org.treebo.experiment.ExperimentFolder;
import org.treebo.problem.InputException;
import org.treebo.problem.KernelType;
import org.treebo.problem.Preset;
import org.treebo.run.RunSettings;
import org.treebo.run.StoredRun;
import org.treebo.run.TreeMethod;
import org.treebo.table.Spelling;

/** The methods that an experiment can name: those built in, and its own {@code [method.NAME]}. */
final class Methods {
  private final Map<String, Method> known = new LinkedHashMap<>();
  private final TreeMethod tree;
  private final String peersKernel;

  /** The built-in methods, at a problem's preset, kernel and node size. */
  Methods(TreeMethod tree) {
    this.tree = tree;
    // Other methods lack the saturating kernel, and get the one that it extends.
    peersKernel =
        (tree.kernel() == KernelType.SATURATING ? KernelType.POWEXP : tree.kernel()).label();
    addTree(TreeMethod.NAME, tree);
    for (Preset preset : Preset.values()) {
      addTree("treebo-" + preset.label(), tree.withPreset(preset));
    }
    addTree("no-tree", new TreeMethod(tree.preset(), tree.kernel(), Integer.MAX_VALUE));
    addDiceOptim("diceoptim", DiceOptim.DEFAULT);
    addDiceOptim("diceoptim-authors", DiceOptim.AUTHORS);
    addDiceOptim("trego", DiceOptim.TREGO);
    add("random", Map.of(), (run, log) -> new RandomSearch(run.bounds(), run.seed()));
  }

  private void add(String name, Map<String, String> options, Method.Starter starter) {
    known.put(name, new Method(name, options, starter));
  }

  /** One thread each, so that the times of all methods compare. */
  private void addTree(String name, TreeMethod method) {
    add(name, method.options(), (run, log) -> method.prepare(run, 1).get());
  }

  private void addDiceOptim(String name, DiceOptim variant) {
    add(name, Map.of("kernel", peersKernel, "settings", variant.label()), variant::start);
  }

  /**
   * Adds the tables under {@code [method]}.
   *
   * @param directory the experiment file's folder, where programs start
   */
  void define(Config tables, Path directory) {
    for (String name : tables.keys()) {
      if (!name.matches("[a-z0-9][a-z0-9_-]{0,63}")) {
        throw tables.error(name, "is no name for a method: use a-z, 0-9, - and _");
      }
      if (known.containsKey(name) || name.equals(ExperimentFolder.DESIGNS)) {
        throw tables.error(name, "is taken: choose another name");
      }
      Config table = tables.table(name).orElseThrow();
      if (table.has("command")) {
        addProgram(name, table.allowOnly("command"), directory);
      } else {
        table.allowOnly("command", "preset", "kernel", "node_size");
        addTree(name, new Keys(List.of(table)).treeMethod(tree));
      }
    }
  }

  private void addProgram(String name, Config table, Path directory) {
    List<String> command = table.strings("command").orElseThrow();
    if (command.isEmpty() || command.get(0).isBlank()) {
      throw table.error("command", "is empty: list the program and its arguments");
    }
    add(
        name,
        Map.of("kernel", peersKernel, "command", String.join(" ", command)),
        (run, log) -> AskTellProgram.start(command, directory, log, run));
  }

  Method named(String name) {
    Method method = known.get(name);
    if (method == null) {
      throw new InputException(
          "there is no method "
              + Spelling.quote(name)
              + ": "
              + Spelling.advice(name, known.keySet()));
    }
    return method;
  }

  /** The method, replayed from the run folders {@code seed-S} under {@code recordings}. */
  static Method recorded(Method live, Path recordings) {
    Map<String, String> options = new HashMap<>(live.options());
    options.put(StoredRun.RECORDED, "true");
    return new Method(
        live.name(), options, (run, log) -> new RecordedRun(recording(live, recordings, run)));
  }

  /** The recording for a run, which must be of the same problem, method and settings. */
  static StoredRun recording(Method live, Path recordings, RunSettings run) {
    Path folder = recordings.resolve("seed-" + run.seed());
    if (!StoredRun.existsIn(folder)) {
      throw new InputException(
          "%s has no recording of %s for seed %s: use --live, or other seeds"
              .formatted(recordings, live.name(), run.seed()));
    }
    StoredRun stored = StoredRun.read(folder);
    RunSettings made = stored.settings();
    if (stored.entries().size() < run.budget()
        || made.init() != run.init()
        || made.seed() != run.seed()
        || !made.bounds().equals(run.bounds())
        || !made.design().equals(run.design())
        || !made.options().equals(live.options())) {
      throw new InputException(
          folder + " was recorded with other settings or a smaller budget: use --live");
    }
    return stored;
  }
}
