package org.treebo;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.treebo.design.LatinHypercube;
import org.treebo.optimizer.TreeSettings;
import org.treebo.problem.Bounds;
import org.treebo.problem.InputException;
import org.treebo.problem.KernelType;
import org.treebo.problem.Preset;
import org.treebo.run.Defaults;
import org.treebo.run.Entry;
import org.treebo.run.GivenDesign;
import org.treebo.run.Run;
import org.treebo.run.RunFolder;
import org.treebo.run.RunSettings;
import org.treebo.run.RunStore;
import org.treebo.run.StoredRun;
import org.treebo.run.TreeMethod;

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
  double @Nullable [][] design;
  @Nullable Path folder;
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

  Session open(String objective, Optional<Bounds> declared) {
    if (folder == null || !StoredRun.existsIn(folder)) {
      // Refuse bad settings before making a folder for them.
      start(objective, declared, RunStore.NONE).close();
    }
    RunStore store = folder == null ? RunStore.NONE : RunFolder.open(folder, giveUpAfter);
    try {
      return new Session(start(objective, declared, store), store);
    } catch (RuntimeException e) {
      store.close();
      throw e;
    }
  }

  private Run start(String objective, Optional<Bounds> declared, RunStore store) {
    Optional<RunSettings> stored = store.settings();
    Bounds box =
        given(bounds, declared)
            .or(() -> stored.map(RunSettings::bounds))
            .orElseThrow(
                () -> new InputException("the objective has no bounds: give lower and upper ones"));
    int points =
        given(init, Optional.ofNullable(design).map(rows -> rows.length))
            .or(() -> stored.map(RunSettings::init))
            .orElseGet(() -> Defaults.init(box.dimension(), budget));
    int total = given(budget, stored.map(RunSettings::budget)).orElse(Defaults.budget(points));
    RunSettings.requireSizes(box.dimension(), points, total);
    Optional<TreeMethod> tree = stored.flatMap(TreeMethod::of);
    Preset chosen = given(preset, tree.map(TreeMethod::preset)).orElse(Preset.DEFAULT);
    TreeMethod method =
        new TreeMethod(
            chosen,
            given(kernel, tree.map(TreeMethod::kernel)).orElse(chosen.defaultKernel()),
            given(nodeSize, tree.map(TreeMethod::nodeSize))
                .orElseGet(() -> TreeSettings.defaultNodeSize(box.dimension(), points, total)));
    RunSettings settings =
        new RunSettings(
            objective,
            box,
            total,
            points,
            given(seed, stored.map(run -> (int) run.seed())).orElse(Defaults.SEED),
            design != null
                ? GivenDesign.LABEL
                : stored.map(RunSettings::design).orElse(LatinHypercube.RANDOM.label()),
            TreeMethod.NAME,
            method.options());
    return new Run(
        settings, designFor(settings), method.prepare(settings, threads), store, giveUpAfter);
  }

  private List<double[]> designFor(RunSettings run) {
    if (design != null) {
      return GivenDesign.checked(design, run.bounds(), run.init(), "the design");
    }
    return LatinHypercube.named(run.design())
        .map(method -> List.of(method.sample(run.init(), run.bounds(), (int) run.seed())))
        .orElseGet(() -> journalledDesign(run.init()));
  }

  /** A design that was given once need not be given again, if all of it has been evaluated. */
  private List<double[]> journalledDesign(int points) {
    List<Entry> entries = folder == null ? List.of() : StoredRun.read(folder).entries();
    if (entries.size() < points) {
      throw new InputException(
          folder + " holds a run that is partway through a given design: give that design again");
    }
    return entries.stream().limit(points).map(Entry::x).toList();
  }

  private static <T> Optional<T> given(@Nullable T value, Optional<T> otherwise) {
    return value == null ? otherwise : Optional.of(value);
  }
}
