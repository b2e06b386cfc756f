package org.treebo.report.chart;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One geometry of a plot, with a column of data for each of its aesthetics. */
final class Layer {
  private final Map<String, Object> options = new HashMap<>();
  private final Map<String, List<Object>> columns = new LinkedHashMap<>();

  Layer(String geometry, String... aesthetics) {
    Map<String, String> mapping = new LinkedHashMap<>();
    for (String aesthetic : aesthetics) {
      mapping.put(aesthetic, aesthetic);
      columns.put(aesthetic, new ArrayList<>());
    }
    // By default, Lets-Plot would leave out data from a large layer.
    options.putAll(
        Map.of(
            "geom",
            geometry,
            "mapping",
            mapping,
            "data",
            columns,
            "sampling",
            "none",
            "show_legend",
            false));
  }

  /** Adds a value for each aesthetic, unless one of them is a number that cannot be drawn. */
  Layer add(Object... row) {
    for (Object value : row) {
      if (value instanceof Double number && !Double.isFinite(number)) {
        return this;
      }
    }
    int k = 0;
    for (List<Object> column : columns.values()) {
      Object value = row[k++];
      column.add(
          value instanceof Number number
              ? (Object) number.doubleValue()
              : Svg.literal(value.toString()));
    }
    return this;
  }

  /** Fixes an aesthetic or an option for the whole layer. */
  Layer with(String option, Object value) {
    options.put(option, value);
    return this;
  }

  Layer inLegend() {
    return with("show_legend", true);
  }

  boolean isEmpty() {
    return columns.values().stream().anyMatch(List::isEmpty);
  }

  Map<String, Object> spec() {
    return options;
  }
}
