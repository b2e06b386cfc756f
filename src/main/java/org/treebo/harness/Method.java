package org.treebo.harness;

import java.nio.file.Path;
import java.util.Map;
import org.treebo.optimizer.Optimizer;
import org.treebo.run.RunSettings;

/**
 * A method, set up for one problem.
 *
 * @param options its settings, as {@code run.json} keeps them
 */
record Method(String name, Map<String, String> options, Starter starter) {
  /** Makes the optimiser for one run. A program behind it writes its messages to the log. */
  interface Starter {
    Optimizer start(RunSettings settings, Path log);
  }
}
