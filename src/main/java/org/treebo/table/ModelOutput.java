package org.treebo.table;

import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A table as one list of numbers. Stricter about words than other tables are: were a line such as
 * "None" skipped as a title, the first constraint would pass for the objective's value.
 */
final class ModelOutput {
  private static final Pattern COLUMN_NAME =
      Pattern.compile("(?i)[xyf]|v1|var1|values?|results?|outputs?|objective");
  private static final Pattern VALUE_NAME = Pattern.compile("(?i)[yf]|value|objective");

  private ModelOutput() {}

  static double[] of(Layout layout) {
    Row header = layout.header();
    for (Row title : layout.titles()) {
      if (header == null || title.hasNumber()) {
        throw notANumber(title);
      }
    }
    if (header != null || layout.rows().get(0).labelled()) {
      return named(layout.rectangular());
    }
    List<Row> rows = layout.rows();
    if (layout.firstColumnCounts() && rows.stream().allMatch(row -> row.width() == 2)) {
      throw rows.get(0)
          .error(
              "the first column may be values or row numbers: write the values alone, one a line");
    }
    return rows.stream()
        .flatMapToDouble(row -> IntStream.range(0, row.width()).mapToDouble(row::number))
        .toArray();
  }

  private static double[] named(Layout table) {
    Row header = table.header();
    List<Row> rows = table.rows();
    int width = rows.get(0).cells().size();
    if (width == 1) {
      if (header != null && !COLUMN_NAME.matcher(header.cell(0)).matches()) {
        throw notANumber(header);
      }
      return rows.stream().mapToDouble(row -> row.number(0)).toArray();
    }
    if (rows.size() > 1) {
      throw rows.get(1)
          .error("there are several rows and columns: write the values as one row or one column");
    }
    return IntStream.range(0, width)
        .boxed()
        .sorted(Comparator.comparingInt(k -> header == null ? 0 : rank(header.cell(k).strip())))
        .mapToDouble(rows.get(0)::number)
        .toArray();
  }

  /** Other names keep their order, between the value and the numbered constraints. */
  private static int rank(String name) {
    if (VALUE_NAME.matcher(name).matches()) {
      return -2;
    }
    return name.matches("[gG]\\d{1,9}") ? Integer.parseInt(name.substring(1)) : -1;
  }

  private static RuntimeException notANumber(Row line) {
    return line.error(
        Spelling.quote(String.join(" ", line.cells()))
            + " is not a number: write numbers alone, or start the line with #");
  }
}
