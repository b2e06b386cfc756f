package org.treebo.bridge.setup;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.treebo.bridge.Model;
import org.treebo.bridge.Via;
import org.treebo.config.Config;

/** A model in a TOML table. The keys are the command line's flags, with underscores. */
public final class ModelTable {
  public static final List<String> KEYS =
      List.of(
          "objective",
          "command",
          "replay",
          "automotive",
          "function",
          "factory_args",
          "outputs",
          "shape",
          "via",
          "runtime",
          "matlab_session",
          "template",
          "timeout",
          "dim",
          "lower",
          "upper",
          "identity");

  /** One of these says what the objective is. */
  public static final List<String> FORMS = List.of("objective", "command", "replay", "automotive");

  private final Config table;
  private final ModelChoice choice;

  private ModelTable(Config table, Path base) {
    this.table = table;
    String first =
        FORMS.stream().filter(table::has).findFirst().orElseThrow(() -> table.missing("objective"));
    String objective = table.string("objective").orElse(null);
    String command = table.string("command").orElse(null);
    Path replay = table.path("replay").orElse(null);
    Path automotive = table.path("automotive").orElse(null);
    choice =
        table.using(first, () -> new ModelChoice(objective, command, replay, automotive, base));
  }

  /**
   * Reads the {@link #KEYS} and leaves any others alone.
   *
   * @param base the folder of the TOML file
   */
  public static Model read(Config table, Path base) {
    return new ModelTable(table, base).read();
  }

  private Model read() {
    set("function", Config::string, Model::withFunction);
    set("factory_args", Config::scalars, (model, all) -> model.withFactoryArguments(all.toArray()));
    set("outputs", (from, key) -> from.integer(key, 1, 3), Model::withOutputs);
    set("shape", Config::string, ModelChoice::withShape);
    set("via", Config::string, (model, name) -> model.withVia(Via.named(name)));
    set("runtime", Config::path, Model::withRuntime);
    set("matlab_session", Config::string, Model::withMatlabSession);
    set("template", Config::path, Model::withTemplate);
    set("timeout", Config::number, ModelChoice::withTimeout);
    set("dim", (from, key) -> from.integer(key, 1, Integer.MAX_VALUE), Model::withDimension);
    set("lower", Config::numbers, Model::withLower);
    set("upper", Config::numbers, Model::withUpper);
    set("identity", Config::string, Model::withIdentity);
    return choice.model();
  }

  private <T> void set(
      String key,
      BiFunction<Config, String, Optional<T>> getter,
      BiFunction<Model, T, Model> setter) {
    Optional<T> value = getter.apply(table, key);
    table.using(key, () -> choice.set(setter, value.orElse(null)));
  }
}
