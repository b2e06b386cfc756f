package org.treebo;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.treebo.problem.Bounds;
import org.treebo.problem.Constraints;
import org.treebo.problem.KernelType;
import org.treebo.problem.Objective;
import org.treebo.problem.Observation;
import org.treebo.problem.Preset;
import org.treebo.run.Run;
import org.treebo.run.RunFolder;
import org.treebo.run.RunStore;
import org.treebo.run.Schedule;
import org.treebo.run.StoredRun;

/**
 * What the caller asked for. A setting left out comes from the stored run, or else is a default.
 */
final class Request implements Cloneable {
  @Nullable Bounds bounds;
  @Nullable Integer budget;
  @Nullable Integer init;
  @Nullable Integer nodeSize;
  @Nullable Integer seed;
  @Nullable Preset preset;
  @Nullable KernelType kernel;
  @Nullable Constraints constraints;
  @Nullable Double equalityTolerance;
  @Nullable Boolean maximize;
  @Nullable Boolean noisy;
  @Nullable Double target;
  @Nullable Function<Bounds, double[][]> design;
  @Nullable Function<Bounds, List<Observation>> warmStart;
  @Nullable Path folder;
  Schedule schedule = Schedule.ONE_BY_ONE;
  int threads = Runtime.getRuntime().availableProcessors();
  int giveUpAfter = Run.GIVE_UP_AFTER;
  Consumer<Result> progress = result -> {};

  @Override
  public Request clone() {
    try {
      return (Request) super.clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** Without an objective, the caller evaluates, and vouches that it is the stored run's. */
  Session open(Optional<Objective> objective) {
    if (folder == null || !StoredRun.existsIn(folder)) {
      // Refuse bad settings before making a folder for them.
      new RunPlan(this, objective, RunStore.NONE).start().close();
    }
    RunStore store = folder == null ? RunStore.NONE : RunFolder.open(folder, giveUpAfter);
    try {
      return new Session(new RunPlan(this, objective, store).start(), store);
    } catch (RuntimeException e) {
      store.close();
      throw e;
    }
  }
}
