package org.treebo.harness;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.treebo.design.LatinHypercube;
import org.treebo.problem.Bounds;
import org.treebo.run.Opening;
import org.treebo.table.Table;

/** Where each seed's initial points come from. */
sealed interface Designs {
  String label();

  List<double[]> points(int init, Bounds bounds, int seed);

  /** The number of points, if the design itself fixes it. */
  default Optional<Integer> size(Bounds bounds, int seed) {
    return Optional.empty();
  }

  /** What R's lhs package draws after {@code set.seed(seed)}. */
  record Drawn(LatinHypercube method) implements Designs {
    @Override
    public String label() {
      return method.label();
    }

    @Override
    public List<double[]> points(int init, Bounds bounds, int seed) {
      return List.of(method.sample(init, bounds, seed));
    }
  }

  /** A folder of files named as the paper's authors name theirs. */
  record Stored(Path folder) implements Designs {
    @Override
    public String label() {
      return Opening.GIVEN;
    }

    @Override
    public List<double[]> points(int init, Bounds bounds, int seed) {
      return Opening.checked(read(bounds, seed), bounds, init, file(seed).toString());
    }

    @Override
    public Optional<Integer> size(Bounds bounds, int seed) {
      return Optional.of(read(bounds, seed).length);
    }

    private double[][] read(Bounds bounds, int seed) {
      return Table.readPoints(file(seed), bounds.dimension());
    }

    private Path file(int seed) {
      return folder.resolve("run_" + seed + "_init_points.csv");
    }
  }
}
