package org.treebo.cli;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.treebo.design.LatinHypercube;
import org.treebo.problem.Bounds;
import org.treebo.problem.InputException;
import org.treebo.run.Defaults;
import org.treebo.run.RunSettings;
import org.treebo.table.Csv;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code treebo design}. */
@Command(
    name = "design",
    description = "Print a Latin hypercube as CSV: the one that R's lhs draws after set.seed(S).")
final class DesignCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(names = "--n", required = true, paramLabel = "N", description = "Number of points.")
  private int points;

  @Option(names = "--dim", required = true, paramLabel = "D", description = "Number of variables.")
  private int dimension;

  @Option(names = "--seed", paramLabel = "S", description = "Default: ${DEFAULT-VALUE}.")
  private int seed = Defaults.SEED;

  @Option(names = "--method", paramLabel = "NAME", description = "random (default) or maximin.")
  private LatinHypercube method = LatinHypercube.RANDOM;

  @Option(
      names = "--lower",
      split = ",",
      paramLabel = "L",
      description = "Lower bounds: a list, or one number for all. Default: 0.")
  private double[] lower = {0};

  @Option(
      names = "--upper",
      split = ",",
      paramLabel = "U",
      description = "Upper bounds, likewise. Default: 1.")
  private double[] upper = {1};

  @Override
  public void run() {
    if (dimension < 1 || dimension > RunSettings.MAX_VARIABLES) {
      throw new InputException(
          "--dim is " + dimension + ": give 1 to " + RunSettings.MAX_VARIABLES);
    }
    Bounds bounds = Bounds.of(spread("--lower", lower), spread("--upper", upper));
    double[][] design = method.sample(points, bounds, seed);
    PrintWriter out = spec.commandLine().getOut();
    out.print(Csv.line(IntStream.rangeClosed(1, dimension).mapToObj(k -> "x" + k).toList()));
    for (double[] point : design) {
      out.print(Csv.line((Object) point));
    }
  }

  private double[] spread(String option, double[] values) {
    if (values.length == dimension) {
      return values;
    }
    if (values.length != 1) {
      throw new InputException(
          "%s has %s numbers but --dim is %s: give one for each variable, or one for all"
              .formatted(option, values.length, dimension));
    }
    double[] all = new double[dimension];
    Arrays.fill(all, values[0]);
    return all;
  }
}
