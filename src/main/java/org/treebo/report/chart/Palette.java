package org.treebo.report.chart;

import java.util.List;

/** One colour for a series throughout a report, from Okabe and Ito's colour-blind safe set. */
public record Palette(List<String> series) {
  static final String BLUE = "#0072B2";
  static final String ORANGE = "#E69F00";
  static final String VERMILION = "#D55E00";

  private static final List<String> COLOURS =
      List.of(BLUE, VERMILION, "#009E73", "#CC79A7", ORANGE, "#56B4E9", "#666666", "#F0E442");

  String of(String name) {
    return COLOURS.get(Math.floorMod(series.indexOf(name), COLOURS.size()));
  }
}
