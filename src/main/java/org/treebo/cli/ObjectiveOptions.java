package org.treebo.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.treebo.ProblemFile;
import org.treebo.bridge.Model;
import org.treebo.bridge.Recording;
import org.treebo.bridge.Via;
import org.treebo.bridge.setup.ModelChoice;
import org.treebo.problem.BuiltInFunction;
import org.treebo.problem.Objective;
import org.treebo.table.Numbers;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that describe an objective. */
final class ObjectiveOptions {
  @Option(
      names = "--objective",
      paramLabel = "NAME|FILE",
      description =
          "A .m or .R file, or ackley, hartmann, rastrigin, schwefel, levy, michalewicz or"
              + " automotive.")
  private @Nullable String objective;

  @Option(
      names = "--command",
      paramLabel = "LINE",
      description = "A program that reads input.txt and writes output.txt ({input}, {output}).")
  private @Nullable String command;

  @Option(names = "--replay", paramLabel = "FILE", description = "A recording made by --record.")
  private @Nullable Path replay;

  @Option(
      names = "--automotive",
      paramLabel = "PATH",
      description = "The folder of Jones's benchmarks, or a MOPTA08 executable.")
  private @Nullable Path automotive;

  @Mixin private BoundsOptions box;

  @Option(names = "--timeout", paramLabel = "SECONDS", description = "Limit for one evaluation.")
  private @Nullable Double timeout;

  @Option(names = "--function", paramLabel = "NAME", description = "Where the file has several.")
  private @Nullable String function;

  @Option(
      names = "--factory-args",
      paramLabel = "A,B",
      description = "Call the function with these, and minimise the function that it returns.")
  private @Nullable String factoryArguments;

  @Option(
      names = "--outputs",
      paramLabel = "N",
      description = "Read only f (1), f and g (2), or f, g and h (3). Default: all there are.")
  private @Nullable Integer outputs;

  @Option(
      names = "--shape",
      paramLabel = "row|column",
      description = "What a MATLAB function is given. Default: a row, unless only a column fits.")
  private @Nullable String shape;

  @Option(
      names = "--via",
      paramLabel = "BRIDGE",
      description =
          "matlab-engine, matlab or octave; rscript, jri or renjin. Default: the first that starts.")
  private @Nullable String via;

  @Option(
      names = "--runtime",
      paramLabel = "PATH",
      description = "Where that bridge's MATLAB, Octave, Rscript or Renjin jar is.")
  private @Nullable Path runtime;

  @Option(names = "--matlab-session", paramLabel = "NAME", description = "Join a shared MATLAB.")
  private @Nullable String session;

  @Option(
      names = "--template",
      paramLabel = "FILE",
      description = "An input deck for --command, with fields {x1}, {x2:10.4f} and so on.")
  private @Nullable Path template;

  @Option(names = "--env", paramLabel = "NAME=VALUE", description = "A variable for the model.")
  private @Nullable Map<String, String> environment;

  @Option(names = "--show-output", description = "Show what the model prints, on standard error.")
  private boolean showOutput;

  @Option(
      names = "--identity",
      paramLabel = "TEXT",
      description = "Vouch that this is the model that a run or a recording knows by that name.")
  private @Nullable String identity;

  @Option(
      names = "--record",
      paramLabel = "FILE",
      description = "Add every evaluation to this file, for --replay.")
  private @Nullable Path recording;

  Model model() {
    return adjusted(new ModelChoice(objective, command, replay, automotive, Path.of("")));
  }

  /** The flags' objective or else the file's, with the file's variables. */
  Model model(ProblemFile problem) {
    if (problem.model().isPresent()
        && objective == null
        && command == null
        && replay == null
        && automotive == null) {
      return adjusted(new ModelChoice(problem.model().get()));
    }
    return adjusted(
        new ModelChoice(objective, command, replay, automotive, Path.of(""))
            .set(Model::withBounds, problem.bounds().orElse(null)));
  }

  private Model adjusted(ModelChoice choice) {
    return choice
        .set(Model::withLower, box.lower)
        .set(Model::withUpper, box.upper)
        .set(Model::withDimension, box.dimension)
        .set(ModelChoice::withTimeout, timeout)
        .set(Model::withFunction, function)
        .set((model, list) -> model.withFactoryArguments(arguments(list)), factoryArguments)
        .set(Model::withOutputs, outputs)
        .set(ModelChoice::withShape, shape)
        .set((model, name) -> model.withVia(Via.named(name)), via)
        .set(Model::withRuntime, runtime)
        .set(Model::withMatlabSession, session)
        .set(Model::withTemplate, template)
        .set(Model::withEnvironment, environment)
        .set(Model::withOutputTo, showOutput ? System.err : null)
        .set(Model::withIdentity, identity)
        .model();
  }

  /** Splits at the commas outside double quotation marks. */
  private static Object[] arguments(String list) {
    List<String> words =
        list.isBlank()
            ? List.of()
            : Arrays.asList(list.split(",(?=([^\"]*+\"[^\"]*+\")*+[^\"]*+$)", -1));
    return words.stream().map(String::strip).map(ObjectiveOptions::argument).toArray();
  }

  private static Object argument(String word) {
    if (word.matches("(?i)true|false")) {
      return Boolean.valueOf(word);
    }
    OptionalDouble number = Numbers.parse(word);
    return number.isPresent()
        ? number.getAsDouble()
        : word.replaceFirst("(?s)^([\"'])(.*)\\1$", "$2");
  }

  /** Opens a variant of {@link #model()}, recording it if that was asked for. */
  Objective open(Model model, PrintWriter err) {
    Objective opened = model.open(note -> err.println("treebo: " + note));
    return recording == null ? opened : Recording.record(opened, recording);
  }

  @Nullable Integer dimension() {
    return box.dimension;
  }

  /** Whether evaluations cost nothing, so that a run needs no journal. */
  boolean isFree() {
    return replay != null || (objective != null && BuiltInFunction.named(objective).isPresent());
  }
}
