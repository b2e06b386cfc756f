package org.treebo.report.chart;

import org.treebo.report.stats.Sample;

/** Tukey's boxplots. Fences are set on the values themselves, whichever way the axis is scaled. */
final class Boxes {
  private static final double FENCE = 1.5;

  private final ValueAxis axis;
  private final Layer whiskers = new Layer("segment", "x", "y", "xend", "yend");
  private final Layer boxes = new Layer("rect", "xmin", "xmax", "ymin", "ymax", "fill");
  private final Layer medians = new Layer("segment", "x", "y", "xend", "yend");
  private final Layer outliers = new Layer("point", "x", "y", "fill");

  Boxes(ValueAxis axis) {
    this.axis = axis;
  }

  void add(Sample sample, double centre, double width, String series) {
    double lower = sample.quantile(0.25);
    double upper = sample.quantile(0.75);
    double reach = FENCE * (upper - lower);
    Sample within =
        Sample.of(sample.values().filter(y -> y >= lower - reach && y <= upper + reach));
    double left = centre - width / 2;
    double right = centre + width / 2;
    double median = axis.position(sample.median());
    whiskers.add(
        centre, axis.position(within.quantile(0)), centre, axis.position(within.quantile(1)));
    boxes.add(left, right, axis.position(lower), axis.position(upper), series);
    medians.add(left, median, right, median);
    sample
        .values()
        .filter(y -> y < lower - reach || y > upper + reach)
        .forEach(y -> outliers.add(centre, axis.position(y), series));
  }

  Plot drawOn(Plot plot) {
    return plot.add(
        whiskers.with("color", Plot.INK).with("size", 0.4),
        boxes.with("color", Plot.INK).with("size", 0.4).inLegend(),
        medians.with("color", Plot.INK).with("size", 0.8),
        outliers.with("shape", 21.0).with("color", "white").with("stroke", 0.2).with("size", 1.8));
  }
}
