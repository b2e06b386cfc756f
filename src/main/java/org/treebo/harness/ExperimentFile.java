package org.treebo.harness;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.treebo.bridge.setup.ModelTable;
import org.treebo.config.Config;
import org.treebo.experiment.ExperimentFolder;
import org.treebo.experiment.PlannedProblem;
import org.treebo.problem.InputException;
import org.treebo.run.Defaults;
import org.treebo.run.TreeMethod;
import org.treebo.table.Spelling;

/** Turns an experiment file, and those that it includes, into runs. */
final class ExperimentFile {
  private static final int MAX_RUNS = 10_000;
  private static final int DEFAULT_RUNS = 10;
  private static final int MAX_INCLUDE_DEPTH = 8;
  private static final int MAX_FOLDER_NAME = 255;

  /** Keys that a problem takes from the top of its file unless it has them itself. */
  private static final List<String> SHARED =
      List.of(
          "methods",
          "runs",
          "first_seed",
          "init",
          "budget",
          "node_size",
          "kernel",
          "preset",
          "constraints",
          "design",
          "design_folder");

  private static final List<String> FILE_ONLY =
      List.of("title", "include", "problem", "method", "slurm");
  private static final List<String> PROBLEM_ONLY =
      List.of("name", "minimum", "paper", "recordings");

  private final Selection selection;
  private final Path out;
  private final Consumer<String> notes;
  private final List<String> names = new ArrayList<>();
  private final List<PlannedProblem> planned = new ArrayList<>();
  private final List<Task> tasks = new ArrayList<>();

  /** A file's {@code [method]} tables, with the folder that their programs start in. */
  private record Definitions(Config tables, Path directory) {}

  ExperimentFile(Selection selection, Path out, Consumer<String> notes) {
    this.selection = selection;
    this.out = out;
    this.notes = notes;
  }

  Experiment read(Path file) {
    Config top = add(file, new Keys(List.of()), List.of());
    if (names.isEmpty()) {
      throw new InputException(file + " has no problem: add a [[problem]] table");
    }
    for (String name : selection.problems()) {
      if (!names.contains(name)) {
        throw new InputException(
            "%s has no problem %s: %s"
                .formatted(file, Spelling.quote(name), Spelling.advice(name, names)));
      }
    }
    return new Experiment(
        new ExperimentFolder(out, top.string("title").orElse(stem(file.toString())), planned),
        tasks,
        SlurmSettings.of(top.table("slurm")));
  }

  private Config add(Path file, Keys outer, List<Definitions> outerMethods) {
    Config top = Config.read(file).allowOnly(join(List.of(SHARED, FILE_ONLY)));
    Keys keys = outer.behind(top);
    Path directory = Objects.requireNonNull(file.toAbsolutePath().getParent());
    List<Definitions> methods = new ArrayList<>(outerMethods);
    top.table("method").ifPresent(tables -> methods.add(new Definitions(tables, directory)));
    for (String included : top.strings("include").orElse(List.of())) {
      if (keys.tables().size() > MAX_INCLUDE_DEPTH) {
        throw top.error("include", "nests over " + MAX_INCLUDE_DEPTH + " deep: break the circle");
      }
      add(file.resolveSibling(included), keys, methods);
    }
    for (Config table : top.tables("problem")) {
      table.allowOnly(join(List.of(SHARED, PROBLEM_ONLY, ModelTable.KEYS)));
      String name = name(table);
      if (selection.problems().isEmpty() || selection.problems().contains(name)) {
        addProblem(
            name,
            new ProblemTable(table, keys.behind(table), ModelTable.read(table, directory), notes),
            methods);
      }
    }
    return top;
  }

  private String name(Config table) {
    String name =
        table
            .string("name")
            .or(() -> table.string("objective").map(ExperimentFile::stem))
            .orElseThrow(() -> table.missing("name"));
    if (name.isBlank()
        || name.chars().anyMatch(Character::isISOControl)
        || ExperimentFolder.folderName(name).length() > MAX_FOLDER_NAME) {
      throw table.error("name", "must be one short line of text");
    }
    // Some file systems would give two names that differ in case the same folder.
    if (names.stream().anyMatch(name::equalsIgnoreCase)) {
      throw table.error("name", Spelling.quote(name) + " is taken: give each problem its own");
    }
    names.add(name);
    return name;
  }

  private void addProblem(String name, ProblemTable source, List<Definitions> definitions) {
    Config table = source.table();
    Keys keys = source.keys();
    List<Integer> seeds = seeds(keys);
    Problem problem = source.read(name, selection.budget(), seeds.get(0), earlier(name));
    Methods known = new Methods(problem.tree());
    definitions.forEach(each -> known.define(each.tables(), each.directory()));
    List<Method> methods =
        methodNames(keys).stream()
            .map(known::named)
            .map(method -> liveOrRecorded(method, table, problem, seeds))
            .toList();
    // Seed by seed, so that a half-finished experiment has whole pairs.
    for (int seed : seeds) {
      problem.designs().points(problem.init(), problem.bounds(), seed);
      methods.forEach(method -> tasks.add(new Task(out, problem, method, seed)));
    }
    planned.add(plan(problem, methods, seeds, table));
  }

  private List<Integer> seeds(Keys keys) {
    int runs =
        Optional.ofNullable(selection.runs())
            .or(() -> keys.integer("runs", 1, MAX_RUNS))
            .orElse(DEFAULT_RUNS);
    int last = Integer.MAX_VALUE - MAX_RUNS;
    int first =
        Optional.ofNullable(selection.firstSeed())
            .or(() -> keys.integer("first_seed", 0, last))
            .orElse(Defaults.SEED);
    if (runs < 1 || runs > MAX_RUNS) {
      throw new InputException("--runs is " + runs + ": give 1 to " + MAX_RUNS);
    }
    if (first < 0 || first > last) {
      throw new InputException("--first-seed is " + first + ": give 0 to " + last);
    }
    return IntStream.range(first, first + runs).boxed().toList();
  }

  private List<String> methodNames(Keys keys) {
    List<String> given = selection.methods();
    if (given.isEmpty()) {
      Optional<Config> table = keys.with("methods");
      given =
          table.flatMap(each -> each.strings("methods")).orElse(List.of(TreeMethod.NAME, "random"));
      if (given.isEmpty()) {
        throw table.orElseThrow().error("methods", "is empty: name at least one");
      }
    }
    return given.stream().map(name -> name.strip().toLowerCase(Locale.ROOT)).distinct().toList();
  }

  private Method liveOrRecorded(Method live, Config table, Problem problem, List<Integer> seeds) {
    Optional<Path> recordings = table.table("recordings").flatMap(each -> each.path(live.name()));
    if (selection.live() || recordings.isEmpty()) {
      return live;
    }
    for (int seed : seeds) {
      Methods.recording(
          live, recordings.get(), problem.settings(live.name(), live.options(), seed));
    }
    return Methods.recorded(live, recordings.get());
  }

  private Optional<PlannedProblem> earlier(String name) {
    return ExperimentFolder.existsIn(out)
        ? ExperimentFolder.read(out).problems().stream()
            .filter(problem -> problem.name().equals(name))
            .findFirst()
        : Optional.empty();
  }

  private PlannedProblem plan(
      Problem problem, List<Method> methods, List<Integer> seeds, Config table) {
    Map<String, List<Long>> runs = new LinkedHashMap<>();
    methods.forEach(method -> runs.put(method.name(), seeds.stream().map(Long::valueOf).toList()));
    Map<String, Double> paper = new LinkedHashMap<>();
    table
        .table("paper")
        .ifPresent(means -> means.keys().forEach(k -> paper.put(k, means.number(k).orElseThrow())));
    if (table
        .integer("budget", 1, Integer.MAX_VALUE)
        .filter(n -> n != problem.budget())
        .isPresent()) {
      // The quoted means belong to the file's budget, and would mislead beside another.
      paper.clear();
    }
    return new PlannedProblem(
        problem.name(),
        problem.bounds().dimension(),
        problem.init(),
        problem.budget(),
        problem.tree().nodeSize(),
        problem.tree().kernel().label(),
        runs,
        paper,
        table.number("minimum").map(OptionalDouble::of).orElse(OptionalDouble.empty()));
  }

  /** A path's last name, without its extension. */
  private static String stem(String path) {
    return path.replaceFirst(".*[/\\\\]", "").replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  private static List<String> join(List<List<String>> lists) {
    return lists.stream().flatMap(List::stream).toList();
  }
}
