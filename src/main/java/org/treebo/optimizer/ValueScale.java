package org.treebo.optimizer;

import java.util.Arrays;
import org.treebo.math.Elementary;

/**
 * Maps a model's values onto [0, 1], so that no square of them overflows or vanishes. Values are
 * halved before they are subtracted, because the difference of two finite numbers may not be
 * finite.
 */
record ValueScale(double least, double halfSpan) {
  static ValueScale of(double[] values) {
    double least = Arrays.stream(values).min().orElseThrow();
    return new ValueScale(least, Arrays.stream(values).max().orElseThrow() / 2 - least / 2);
  }

  boolean isFlat() {
    return halfSpan == 0;
  }

  double apply(double value) {
    return Math.max(-1e100, (value / 2 - least / 2) / halfSpan);
  }

  /** What turns a log EI on this scale into one that compares across leaves. */
  double logUnit() {
    return Elementary.log(halfSpan);
  }
}
