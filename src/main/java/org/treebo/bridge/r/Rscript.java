package org.treebo.bridge.r;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treebo.bridge.process.Programs;
import org.treebo.problem.RunException;

/** Finds GNU R's Rscript. */
public final class Rscript {
  private static final String NAME = "Rscript";
  private static final String VARIABLE = "TREEBO_RSCRIPT";

  private Rscript() {}

  /**
   * The one at TREEBO_RSCRIPT, on the PATH, under R_HOME, or where R's installers put it.
   *
   * @throws RunException with the step to take, if there is none
   */
  public static Path find() {
    return find(null);
  }

  static Path find(@Nullable Path given) {
    Stream<Path> homes =
        Stream.of(
                Programs.fromVariable("R_HOME").stream(),
                Programs.installations("/Library/Frameworks/R.framework", "Resources"),
                Programs.installations("C:\\Program Files\\R", "R-*"))
            .flatMap(each -> each);
    return Programs.find(NAME, given, VARIABLE, homes)
        .orElseThrow(
            () ->
                new RunException(
                    "R was not found: install it (Debian: apt install r-base-core), or set "
                        + VARIABLE
                        + " to its Rscript"));
  }
}
