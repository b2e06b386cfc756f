package org.treebo.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.treebo.Result;
import org.treebo.TreeBO;
import org.treebo.bridge.Model;
import org.treebo.problem.Bounds;
import org.treebo.problem.KernelType;
import org.treebo.problem.Objective;
import org.treebo.problem.Preset;
import org.treebo.run.RunFolder;
import org.treebo.table.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code treebo optimize}: the Java API's {@link TreeBO}, from flags. */
@Command(
    name = "optimize",
    description = "Minimise an objective. The same --out again resumes the run.",
    footer = "%nExample: treebo optimize --objective ackley --budget 200 --out results/first")
final class OptimizeCommand implements Runnable {
  private enum Constraints {
    PENALTY
  }

  @Spec private CommandSpec spec;
  @Mixin private ObjectiveOptions objectiveOptions;
  @Mixin private GiveUpOption giveUp;

  @Option(
      names = "--budget",
      paramLabel = "N",
      description = "Evaluations, the initial ones included. Default: 4 times --init, at least 50.")
  private @Nullable Integer budget;

  @Option(
      names = "--init",
      paramLabel = "N",
      description = "Initial points. Default: 10 a variable, or fewer if the budget is small.")
  private @Nullable Integer init;

  @Option(names = "--node-size", paramLabel = "N", description = "Points at which a region splits.")
  private @Nullable Integer nodeSize;

  @Option(names = "--seed", paramLabel = "S", description = "Default: 1.")
  private @Nullable Integer seed;

  @Option(
      names = "--design",
      paramLabel = "FILE",
      description = "A table of initial points, in place of the Latin hypercube.")
  private @Nullable Path design;

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description = "tuned (default), or paper: the published method.")
  private @Nullable Preset preset;

  @Option(
      names = "--kernel",
      paramLabel = "NAME",
      description = "saturating (default when tuned), powexp (default for paper) or matern52.")
  private @Nullable KernelType kernel;

  @SuppressWarnings("UnusedVariable") // There is one mode, so parsing it is all there is to do.
  @Option(
      names = "--constraints",
      paramLabel = "MODE",
      description = "penalty (default): add the squared violations to the value.")
  private @Nullable Constraints constraints;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads for the optimiser; they change no result. Default: one a core.")
  private @Nullable Integer threads;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The run folder. Default: a new one under results/; none for a test function.")
  private @Nullable Path out;

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  @Override
  public void run() {
    PrintWriter err = spec.commandLine().getErr();
    Path folder = out != null || objectiveOptions.isFree() ? out : newFolder();
    Model model = objectiveOptions.model();
    if (folder != null) {
      model = model.withFailureFolder(folder.resolve(RunFolder.FAILED_CALLS));
    }
    try (Objective objective = objectiveOptions.open(model, err)) {
      TreeBO settings = set(settings(objective), TreeBO::withFolder, folder);
      if (out == null && folder != null) {
        err.println("treebo: keeping the run in " + folder);
      }
      Result result;
      try (ProgressDisplay display =
          new ProgressDisplay(
              err, folder == null ? "" : "To resume, run the same with --out " + folder)) {
        result = settings.withProgress(soFar -> show(display, soFar)).minimize(objective);
      }
      RunSummary summary = new RunSummary(result, folder);
      spec.commandLine().getOut().println(json ? summary.json() : summary.text());
    }
  }

  private TreeBO settings(Objective objective) {
    TreeBO settings = TreeBO.create().withGiveUpAfter(giveUp.failures());
    Bounds bounds = objective.bounds().orElse(null);
    settings = set(settings, TreeBO::withBounds, bounds);
    settings = set(settings, TreeBO::withBudget, budget);
    settings = set(settings, TreeBO::withInit, init);
    settings = set(settings, TreeBO::withNodeSize, nodeSize);
    settings = set(settings, TreeBO::withSeed, seed);
    settings = set(settings, TreeBO::withPreset, preset);
    settings = set(settings, TreeBO::withKernel, kernel);
    settings = set(settings, TreeBO::withThreads, threads);
    if (design == null) {
      return settings;
    }
    return settings.withDesign(
        bounds == null ? Table.readPoints(design) : Table.readPoints(design, bounds.dimension()));
  }

  private static <T> TreeBO set(
      TreeBO settings, BiFunction<TreeBO, T, TreeBO> setter, @Nullable T value) {
    return value == null ? settings : setter.apply(settings, value);
  }

  private static void show(ProgressDisplay display, Result soFar) {
    String note = soFar.hasBest() ? String.format(Locale.ROOT, "best %.6g", soFar.bestY()) : "";
    display.show(soFar.evaluations(), soFar.budget(), note);
  }

  private static Path newFolder() {
    String now =
        LocalDateTime.now(ZoneId.systemDefault())
            .format(DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT));
    Path folder = Path.of("results", "run-" + now);
    for (int n = 2; Files.exists(folder); n++) {
      folder = Path.of("results", "run-" + now + "-" + n);
    }
    return folder;
  }
}
