package org.treebo.bridge;

import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.treebo.bridge.process.Supervision;
import org.treebo.config.PartialBounds;
import org.treebo.problem.Bounds;
import org.treebo.problem.InputException;

/** The options of a {@link Model}. Each model has its own copy, and never changes it. */
final class Settings implements Cloneable {
  @Nullable String function;
  @Nullable List<Object> factoryArguments;
  @Nullable Integer outputs;
  @Nullable String shape;
  @Nullable Via via;
  @Nullable Path runtime;
  @Nullable String session;
  @Nullable Path template;
  @Nullable Integer dimension;
  double @Nullable [] lower;
  double @Nullable [] upper;

  /** The variables' names and kinds. */
  @Nullable Bounds variables;

  @Nullable String identity;
  Duration timeout = Supervision.NO_LIMIT;
  Map<String, String> environment = Map.of();
  OutputStream echo = OutputStream.nullOutputStream();
  Path failures = Path.of(System.getProperty("java.io.tmpdir"));

  PartialBounds box() {
    return new PartialBounds(lower, upper, dimension);
  }

  Supervision supervision() {
    return new Supervision(timeout, environment, echo);
  }

  /** Refuses an option that this kind of model would silently ignore. */
  void allowOnly(String kind, String... allowed) {
    List<String> given = new ArrayList<>();
    addIfSet(given, "--function", function);
    addIfSet(given, "--factory-args", factoryArguments);
    addIfSet(given, "--outputs", outputs);
    addIfSet(given, "--shape", shape);
    addIfSet(given, "--via", via);
    addIfSet(given, "--runtime", runtime);
    addIfSet(given, "--matlab-session", session);
    addIfSet(given, "--template", template);
    given.removeAll(List.of(allowed));
    if (!given.isEmpty()) {
      throw new InputException(given.get(0) + " does not apply to " + kind + ": leave it out");
    }
  }

  private static void addIfSet(List<String> given, String option, @Nullable Object value) {
    if (value != null) {
      given.add(option);
    }
  }

  @Override
  protected Settings clone() {
    try {
      return (Settings) super.clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
