package org.treebo.harness;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntConsumer;
import org.treebo.experiment.ExperimentFolder;
import org.treebo.problem.Objective;
import org.treebo.run.Entry;
import org.treebo.run.FolderLock;
import org.treebo.run.Interruption;
import org.treebo.run.Run;
import org.treebo.run.RunFolder;
import org.treebo.run.RunSettings;
import org.treebo.run.StoredRun;

/** One run of an experiment: a method on a problem, from one seed's design. */
record Task(Path experiment, Problem problem, Method method, int seed) {
  private static final String LOG = "method.log";

  String label() {
    return problem.name() + ", " + method.name() + ", seed " + seed;
  }

  Path folder() {
    return ExperimentFolder.runFolder(experiment, problem.name(), method.name(), seed);
  }

  Path designFolder() {
    return ExperimentFolder.runFolder(experiment, problem.name(), ExperimentFolder.DESIGNS, seed);
  }

  RunSettings settings() {
    return problem.settings(method.name(), method.options(), seed);
  }

  List<double[]> design() {
    return problem.designs().points(problem.init(), problem.bounds(), seed);
  }

  /**
   * Starts or resumes the run, and leaves the cause of a failure in its folder.
   *
   * @param progress is given the number of evaluations so far
   */
  void execute(int giveUpAfter, IntConsumer progress) {
    RunSettings settings = settings();
    List<double[]> design = design();
    try (RunFolder store = RunFolder.open(folder(), giveUpAfter);
        Run run =
            new Run(
                settings,
                design,
                () -> method.starter().start(settings, folder().resolve(LOG)),
                store,
                giveUpAfter)) {
      try (Objective objective =
          problem.model().withFailureFolder(folder().resolve(RunFolder.FAILED_CALLS)).open()) {
        if (run.entries().size() < design.size()) {
          run.adopt(evaluated(design, objective, giveUpAfter));
        }
        run.finish(objective, entry -> progress.accept(run.entries().size()));
      } catch (RuntimeException e) {
        if (!Interruption.isUnderWay()) {
          store.fail(String.valueOf(e.getMessage()));
        }
        throw e;
      }
    }
  }

  /** Whichever run of a seed comes first pays for the design, while the others wait. */
  private List<Entry> evaluated(List<double[]> design, Objective objective, int giveUpAfter) {
    Path folder = designFolder();
    try (RunFolder store = RunFolder.open(folder, FolderLock.await(folder), giveUpAfter);
        Run run =
            new Run(
                problem.designSettings(seed),
                design,
                () -> {
                  throw new IllegalStateException("a design's run ends with the design");
                },
                store,
                giveUpAfter)) {
      run.finish(objective, entry -> {});
      return run.entries();
    }
  }

  /** How many evaluations the folder holds. Refuses settings that contradict it. */
  int storedEvaluations() {
    stored(designFolder(), problem.designSettings(seed));
    return stored(folder(), settings());
  }

  private int stored(Path folder, RunSettings wanted) {
    if (!StoredRun.existsIn(folder)) {
      return 0;
    }
    StoredRun run = StoredRun.read(folder);
    if (run.entries().stream().noneMatch(Entry::isOk)) {
      return 0;
    }
    run.requireContinuedBy(wanted, design(), folder);
    return run.entries().size();
  }
}
