package org.treebo.bridge.setup;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treebo.bridge.Model;
import org.treebo.bridge.process.Programs;
import org.treebo.problem.BuiltInFunction;
import org.treebo.problem.InputException;
import org.treebo.table.Spelling;

/** Builds a {@link Model} from values that may be absent, as flags and keys are. */
public final class ModelChoice {
  private Model model;

  /**
   * Starts from the one form of objective that was given.
   *
   * @param base the folder that relative paths in the objective or the command start from
   */
  public ModelChoice(
      @Nullable String objective,
      @Nullable String command,
      @Nullable Path replay,
      @Nullable Path automotive,
      Path base) {
    boolean named = "automotive".equalsIgnoreCase(objective);
    long forms =
        Stream.of(objective, command, replay, named ? null : automotive)
            .filter(Objects::nonNull)
            .count();
    if (forms != 1) {
      throw new InputException(
          (forms == 0 ? "no objective is given" : "several objectives are given")
              + ": give one of --objective, --command, --replay and --automotive");
    }
    if (command != null) {
      model = Model.command(command, base);
    } else if (replay != null) {
      model = Model.replay(replay);
    } else if (objective == null || named) {
      model = automotive(automotive);
    } else {
      model = namedOrFile(objective, base);
    }
  }

  /** Starts from a model that a file describes. */
  public ModelChoice(Model model) {
    this.model = model;
  }

  private static Model automotive(@Nullable Path place) {
    return Model.automotive(
        Optional.ofNullable(place)
            .or(() -> Programs.fromVariable("TREEBO_AUTOMOTIVE"))
            .orElseThrow(
                () ->
                    new InputException(
                        "TreeBO does not carry the Automotive model: set TREEBO_AUTOMOTIVE (or give"
                            + " --automotive) to the folder of Jones's benchmarks or a MOPTA08"
                            + " executable")));
  }

  private static Model namedOrFile(String objective, Path base) {
    try {
      Path file = base.resolve(objective);
      boolean isFile = objective.matches(".*[./\\\\].*") || Files.isRegularFile(file);
      return isFile && BuiltInFunction.named(objective).isEmpty()
          ? Model.file(file)
          : Model.builtIn(objective);
    } catch (InvalidPathException e) {
      throw new InputException(Spelling.quote(objective) + " is not a path: " + e.getReason(), e);
    }
  }

  /** Applies the setter if there is a value. */
  public <T> ModelChoice set(BiFunction<Model, T, Model> setter, @Nullable T value) {
    if (value != null) {
      model = setter.apply(model, value);
    }
    return this;
  }

  public Model model() {
    return model;
  }

  public static Model withTimeout(Model model, double seconds) {
    return model.withTimeout(duration(seconds));
  }

  public static Duration duration(double seconds) {
    return Duration.ofNanos((long) Math.ceil(seconds * 1e9));
  }

  public static Model withShape(Model model, String shape) {
    if (!shape.matches("(?i)row|column")) {
      throw new InputException("--shape is " + Spelling.quote(shape) + ": give row or column");
    }
    return model.withColumnInput(shape.equalsIgnoreCase("column"));
  }
}
