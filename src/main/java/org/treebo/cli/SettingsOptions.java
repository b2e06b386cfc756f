package org.treebo.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.treebo.TreeBO;
import org.treebo.problem.Bounds;
import org.treebo.problem.Constraints;
import org.treebo.problem.KernelType;
import org.treebo.problem.Preset;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say what a run seeks and how. They replace a problem file's keys. */
final class SettingsOptions {
  @Mixin private VariableOptions variables;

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

  @Option(
      names = "--warm-start",
      paramLabel = "FILE",
      description = "A table of earlier evaluations. They count in the budget.")
  private @Nullable Path warmStart;

  @Option(
      names = "--constraints",
      paramLabel = "MODE",
      description = "enforce (default when tuned), or penalty (default for paper).")
  private @Nullable Constraints constraints;

  @Option(
      names = "--equality-tolerance",
      paramLabel = "T",
      description = "How far from 0 an enforced equality may be. Default: 0.001.")
  private @Nullable Double equalityTolerance;

  @Option(names = "--maximize", description = "Seek the greatest value.")
  private @Nullable Boolean maximize;

  @Option(names = "--noisy", description = "One point can give different values.")
  private @Nullable Boolean noisy;

  @Option(
      names = "--target",
      paramLabel = "Y",
      description = "Stop once a feasible point is this good.")
  private @Nullable Double target;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads for the optimiser; they change no result. Default: one a core.")
  private @Nullable Integer threads;

  TreeBO over(TreeBO base, Optional<Bounds> box) {
    TreeBO settings = set(base, TreeBO::withBounds, variables.describe(box).orElse(null));
    settings = set(settings, TreeBO::withBudget, budget);
    settings = set(settings, TreeBO::withInit, init);
    settings = set(settings, TreeBO::withNodeSize, nodeSize);
    settings = set(settings, TreeBO::withSeed, seed);
    settings = set(settings, TreeBO::withDesign, design);
    settings = set(settings, TreeBO::withPreset, preset);
    settings = set(settings, TreeBO::withKernel, kernel);
    settings = set(settings, TreeBO::withWarmStart, warmStart);
    settings = set(settings, TreeBO::withConstraints, constraints);
    settings = set(settings, TreeBO::withEqualityTolerance, equalityTolerance);
    settings = set(settings, TreeBO::withMaximize, maximize);
    settings = set(settings, TreeBO::withNoisy, noisy);
    settings = set(settings, TreeBO::withTarget, target);

    return set(settings, TreeBO::withThreads, threads);
  }

  static <T> TreeBO set(TreeBO settings, BiFunction<TreeBO, T, TreeBO> setter, @Nullable T value) {
    return value == null ? settings : setter.apply(settings, value);
  }
}
