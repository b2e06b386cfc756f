package org.treebo;

import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.treebo.bridge.Model;
import org.treebo.bridge.setup.ModelChoice;
import org.treebo.bridge.setup.ModelTable;
import org.treebo.config.Config;
import org.treebo.config.PartialBounds;
import org.treebo.config.VariableTables;
import org.treebo.problem.Bounds;
import org.treebo.problem.Constraints;
import org.treebo.problem.InputException;
import org.treebo.problem.KernelType;
import org.treebo.problem.Preset;

/**
 * A TOML file that describes a run: its model, its variables and its settings.
 *
 * <pre>{@code
 * ProblemFile problem = ProblemFile.read(Path.of("wing.toml"));
 * try (Objective objective = problem.model().orElseThrow().open()) {
 *   Result result = problem.settings().run(objective);
 * }
 * }</pre>
 */
public final class ProblemFile {
  private final Config file;
  private final Optional<Bounds> bounds;
  private final Optional<Model> model;
  private TreeBO settings = TreeBO.create();

  private ProblemFile(Path path) {
    file = Config.read(path);
    Map<String, Consumer<String>> readers = readers();
    file.allowOnly(
        Stream.of(ModelTable.KEYS, readers.keySet(), List.of(VariableTables.KEY))
            .flatMap(Collection::stream)
            .toList());
    readers.forEach((key, reader) -> reader.accept(key));
    Optional<Bounds> variables = VariableTables.read(file);
    if (ModelTable.FORMS.stream().anyMatch(file::has)) {
      Model plain =
          ModelTable.read(file, Objects.requireNonNull(path.toAbsolutePath().getParent()));
      model = Optional.of(variables.map(plain::withBounds).orElse(plain));
      bounds = variables;
    } else {
      model = Optional.empty();
      bounds = variables.or(this::plainBounds);
    }
    bounds.ifPresent(box -> settings = settings.withBounds(box));
  }

  /**
   * Reads and checks a file. Nothing is started.
   *
   * @throws InputException with the file, the line and the cause
   */
  public static ProblemFile read(Path file) {
    return new ProblemFile(file);
  }

  /** Empty if the file names no objective, as for evaluations done elsewhere. */
  public Optional<Model> model() {
    return model;
  }

  /** The variables. Empty if the file leaves them to its model. */
  public Optional<Bounds> bounds() {
    return bounds;
  }

  /** The run folder, if the file names one. */
  public Optional<Path> folder() {
    return file.path("out");
  }

  /** The file's settings, its bounds and folder included. */
  public TreeBO settings() {
    return settings;
  }

  private Optional<Bounds> plainBounds() {
    double[] lower = file.numbers("lower").orElse(null);
    double[] upper = file.numbers("upper").orElse(null);
    Integer dimension = file.integer("dim", 1, PartialBounds.MAX_DIMENSION).orElse(null);
    return file.using(
        "lower", () -> new PartialBounds(lower, upper, dimension).around(Optional.empty()));
  }

  private Map<String, Consumer<String>> readers() {
    Map<String, Consumer<String>> readers = new LinkedHashMap<>();
    readers.put("budget", reader(whole(1), TreeBO::withBudget));
    readers.put("init", reader(whole(0), TreeBO::withInit));
    readers.put("node_size", reader(whole(1), TreeBO::withNodeSize));
    readers.put("seed", reader(whole(-Integer.MAX_VALUE), TreeBO::withSeed));
    readers.put("design", reader(file::path, TreeBO::withDesign));
    readers.put("warm_start", reader(file::path, TreeBO::withWarmStart));
    readers.put(
        "preset",
        reader(key -> file.choice(key, Preset.values(), Preset::label), TreeBO::withPreset));
    readers.put(
        "kernel",
        reader(
            key -> file.choice(key, KernelType.values(), KernelType::label), TreeBO::withKernel));
    readers.put(
        "constraints",
        reader(
            key -> file.choice(key, Constraints.values(), Constraints::label),
            TreeBO::withConstraints));
    readers.put("equality_tolerance", reader(file::number, TreeBO::withEqualityTolerance));
    readers.put("maximize", reader(file::bool, TreeBO::withMaximize));
    readers.put("noisy", reader(file::bool, TreeBO::withNoisy));
    readers.put("target", reader(file::number, TreeBO::withTarget));
    readers.put(
        "time_limit",
        reader(key -> file.number(key).map(ModelChoice::duration), TreeBO::withTimeLimit));
    readers.put("parallel", reader(whole(1), TreeBO::withParallel));
    readers.put("repeatable", reader(file::bool, TreeBO::withRepeatable));
    readers.put("threads", reader(whole(1), TreeBO::withThreads));
    readers.put("give_up_after", reader(whole(1), TreeBO::withGiveUpAfter));
    readers.put("out", reader(file::path, TreeBO::withFolder));
    return readers;
  }

  private Function<String, Optional<Integer>> whole(int least) {
    return key -> file.integer(key, least, Integer.MAX_VALUE);
  }

  private <T> Consumer<String> reader(
      Function<String, Optional<T>> getter, BiFunction<TreeBO, T, TreeBO> setter) {
    return key ->
        getter
            .apply(key)
            .ifPresent(value -> settings = file.using(key, () -> setter.apply(settings, value)));
  }
}
