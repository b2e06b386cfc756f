package org.treebo.cli;

import static org.treebo.cli.SettingsOptions.set;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.treebo.ProblemFile;
import org.treebo.Result;
import org.treebo.TreeBO;
import org.treebo.bridge.Model;
import org.treebo.problem.Objective;
import org.treebo.run.RunFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code treebo optimize}: the Java API's {@link TreeBO}, from a problem file and flags. */
@Command(
    name = "optimize",
    description = "Optimise an objective. The same --out again resumes the run.",
    footer = "%nExample: treebo optimize --objective ackley --budget 200 --out results/first")
final class OptimizeCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "PROBLEM.toml",
      description = "A problem file. Flags replace its keys.")
  private @Nullable Path file;

  @Mixin private ObjectiveOptions objectiveOptions;
  @Mixin private SettingsOptions settingsOptions;

  @Option(
      names = "--parallel",
      paramLabel = "N",
      description = "Evaluations at a time. Default: 1.")
  private @Nullable Integer parallel;

  @Option(
      names = "--repeatable",
      description = "With --parallel: the same points every time, though workers may idle.")
  private @Nullable Boolean repeatable;

  @Mixin private SittingOptions sitting;

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  @Override
  public void run() {
    PrintWriter err = spec.commandLine().getErr();
    Optional<ProblemFile> problem = Optional.ofNullable(file).map(ProblemFile::read);
    Optional<Path> named = sitting.out().or(() -> problem.flatMap(ProblemFile::folder));
    Path folder =
        named.orElseGet(() -> objectiveOptions.isFree() ? null : SittingOptions.newFolder());
    TreeBO base = sitting.over(problem.map(ProblemFile::settings).orElse(TreeBO.create()));
    base = set(base, TreeBO::withParallel, parallel);
    base = set(base, TreeBO::withRepeatable, repeatable);
    base = set(base, TreeBO::withFolder, folder);
    Model model = problem.map(objectiveOptions::model).orElseGet(objectiveOptions::model);
    if (folder != null) {
      model = model.withFailureFolder(folder.resolve(RunFolder.FAILED_CALLS));
    }
    Result result;
    try (Objective objective = objectiveOptions.open(model, err);
        ProgressDisplay display =
            new ProgressDisplay(
                err, folder == null ? "" : "To resume, run the same with --out " + folder)) {
      AtomicBoolean announced = new AtomicBoolean(named.isPresent() || folder == null);
      Consumer<Result> progress =
          soFar -> {
            if (!announced.getAndSet(true)) {
              err.println("treebo: keeping the run in " + folder);
            }
            display.show(soFar.evaluations(), soFar.budget(), RunSummary.note(soFar));
          };
      result = settingsOptions.over(base, objective.bounds()).withProgress(progress).run(objective);
    }
    RunSummary summary = new RunSummary(result, folder);
    spec.commandLine().getOut().println(json ? summary.json() : summary.text());
  }
}
