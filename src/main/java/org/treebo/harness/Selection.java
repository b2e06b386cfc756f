package org.treebo.harness;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the command line changes about an experiment file. Null or empty leaves the file's choice.
 *
 * @param live run methods for real where the file names recordings of them
 */
public record Selection(
    List<String> problems,
    List<String> methods,
    @Nullable Integer runs,
    @Nullable Integer firstSeed,
    @Nullable Integer budget,
    boolean live) {}
