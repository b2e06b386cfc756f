package org.treebo.harness;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.treebo.experiment.ExperimentFolder;
import org.treebo.run.FolderLock;
import org.treebo.run.StoredRun;

/** The runs that an experiment file and a command line ask for, and the folder they go to. */
public final class Experiment {
  private final ExperimentFolder plan;
  private final List<Task> tasks;
  private final SlurmSettings slurm;

  Experiment(ExperimentFolder plan, List<Task> tasks, SlurmSettings slurm) {
    this.plan = plan;
    this.tasks = tasks;
    this.slurm = slurm;
  }

  /** Reads and checks an experiment file. Nothing is evaluated or written. */
  public static Experiment read(Path file, Selection selection, Path out, Consumer<String> notes) {
    return new ExperimentFile(selection, out, notes).read(file);
  }

  public Path folder() {
    return plan.path();
  }

  /** The methods whose runs are replayed from recordings. */
  public List<String> recordedMethods() {
    return tasks.stream()
        .map(Task::method)
        .filter(method -> method.options().containsKey(StoredRun.RECORDED))
        .map(Method::name)
        .distinct()
        .toList();
  }

  /** The runs that are still to finish, each with its evaluations so far. */
  Map<Task, Integer> unfinished() {
    Map<Task, Integer> left = new LinkedHashMap<>();
    for (Task task : tasks) {
      int done = task.storedEvaluations();
      if (done < task.problem().budget()) {
        left.put(task, done);
      }
    }
    return left;
  }

  SlurmSettings slurm() {
    return slurm;
  }

  /** Adds these runs to the folder's plan, which other processes may be adding to as well. */
  @SuppressWarnings("try") // The lock is only held.
  void storePlan() {
    try (FolderLock lock = FolderLock.await(folder())) {
      plan.store();
    }
  }
}
