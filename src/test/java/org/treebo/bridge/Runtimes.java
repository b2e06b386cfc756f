package org.treebo.bridge;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.treebo.bridge.process.Programs;
import org.treebo.bridge.r.Rscript;
import org.treebo.problem.RunException;

/** Skips a test whose runtime is missing, or fails it under TREEBO_REQUIRE_RUNTIMES=1. */
public final class Runtimes {
  private Runtimes() {}

  public static void require(boolean present, String reason) {
    if (!present) {
      missing(reason);
    }
  }

  /** What the search finds. It throws a {@link RunException} if there is nothing. */
  public static <T> T require(Supplier<T> search) {
    try {
      return search.get();
    } catch (RunException e) {
      return missing(e.getMessage());
    }
  }

  public static Path program(String name) {
    return Programs.onPath(name).orElseGet(() -> missing(name + " is not on the PATH"));
  }

  public static Path rscript() {
    return require(Rscript::find);
  }

  private static <T> T missing(String reason) {
    return "1".equals(System.getenv("TREEBO_REQUIRE_RUNTIMES"))
        ? fail(reason + " (TREEBO_REQUIRE_RUNTIMES=1 forbids skipping)")
        : abort(reason);
  }
}
