package org.treebo.bridge;

import java.util.function.Consumer;
import org.treebo.problem.Objective;

/** One kind of {@link Model}. */
interface Source {
  record Opened(Objective objective, String identity) {}

  Opened open(Settings settings, Consumer<String> notes);
}
