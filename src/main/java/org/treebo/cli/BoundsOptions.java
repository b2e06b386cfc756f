package org.treebo.cli;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.treebo.config.PartialBounds;
import org.treebo.problem.Bounds;
import picocli.CommandLine.Option;

/** The flags that give the box. */
final class BoundsOptions {
  @Option(
      names = "--lower",
      split = ",",
      paramLabel = "L",
      description = "Lower bounds: a list, or one number for all.")
  double @Nullable [] lower;

  @Option(names = "--upper", split = ",", paramLabel = "U", description = "Upper bounds, likewise.")
  double @Nullable [] upper;

  @Option(names = "--dim", paramLabel = "D", description = "Number of variables.")
  @Nullable Integer dimension;

  /** The bounds that are known otherwise, with these flags' in their place. */
  Optional<Bounds> around(Optional<Bounds> known) {
    return new PartialBounds(lower, upper, dimension).around(known);
  }
}
