package org.treebo.table;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which columns of a table hold the variables. */
final class Columns {
  private Columns() {}

  static List<String> defaultNames(int dimension) {
    return numbered("x", 1, dimension);
  }

  /** The column of that name: in the same letter case if there is one, or else in any. */
  static OptionalInt find(Row header, String name) {
    List<String> names = header.cells().stream().map(cell -> Csv.unguard(cell).strip()).toList();
    boolean exact = names.contains(name);
    int[] found =
        IntStream.range(0, names.size())
            .filter(k -> exact ? names.get(k).equals(name) : names.get(k).equalsIgnoreCase(name))
            .toArray();
    if (found.length > 1) {
      throw header.error(
          "two columns are named " + Spelling.quote(name) + ": rename or remove one");
    }
    return Arrays.stream(found).findFirst();
  }

  /** The column of each variable. */
  static int[] of(Layout table, List<String> variables) {
    Row header = headerFor(table, variables);
    int dimension = variables.size();
    if (header == null) {
      return byPosition(table, dimension);
    }
    boolean unnamed = variables.equals(defaultNames(dimension));
    Optional<int[]> named = unnamed ? Optional.empty() : findAll(header, variables);
    Optional<int[]> columns = named.or(() -> series(header));
    if (columns.isPresent()) {
      if (columns.get().length != dimension) {
        throw header.error(
            "the header names "
                + columns.get().length
                + " variables, but the problem has "
                + dimension
                + ": give a column for each variable");
      }
      return columns.get();
    }
    List<String> missing = variables.stream().filter(name -> find(header, name).isEmpty()).toList();
    if (unnamed && missing.size() == dimension) {
      return byPosition(table, dimension);
    }
    List<String> others =
        header.cells().stream()
            .filter(cell -> variables.stream().noneMatch(cell::equalsIgnoreCase))
            .toList();
    throw header.error(
        "no column is named "
            + Spelling.quote(missing.get(0))
            + ": "
            + Spelling.closest(missing.get(0), others)
                .map(near -> "rename " + Spelling.quote(near) + " if it is that one")
                .orElse("add it"));
  }

  /** The number of variables, where only the table can tell. */
  static int dimension(Layout table) {
    return Optional.ofNullable(table.header())
        .flatMap(Columns::series)
        .map(columns -> columns.length)
        .orElse(table.rows().get(0).cells().size());
  }

  /** The columns x1, x2 and so on, or those that R, MATLAB and Python number by default. */
  private static Optional<int[]> series(Row header) {
    for (String prefix : List.of("x", "x_", "x.", "x ", "V", "Var", "X.")) {
      int from = find(header, prefix + 0).isPresent() ? 0 : 1;
      int count =
          (int)
              header.cells().stream()
                  .map(String::strip)
                  .filter(
                      cell ->
                          cell.regionMatches(true, 0, prefix, 0, prefix.length())
                              && cell.substring(prefix.length()).matches("\\d+"))
                  .count();
      if (count == 0) {
        continue;
      }
      List<String> names = numbered(prefix, from, count);
      Optional<int[]> columns = findAll(header, names);
      // Among other names, V1 and V2 are more likely volumes than all of the variables.
      if (prefix.equals("x") || (columns.isPresent() && count >= header.width() - 1 && count > 1)) {
        return Optional.of(
            columns.orElseThrow(
                () ->
                    header.error(
                        "no column is named "
                            + names.stream()
                                .filter(name -> find(header, name).isEmpty())
                                .findFirst()
                                .orElseThrow()
                            + ": number the variables without gaps")));
      }
    }
    return Optional.empty();
  }

  private static List<String> numbered(String prefix, int from, int count) {
    return IntStream.range(from, from + count).mapToObj(k -> prefix + k).toList();
  }

  private static Optional<int[]> findAll(Row header, List<String> names) {
    int[] columns = names.stream().flatMapToInt(name -> find(header, name).stream()).toArray();
    return columns.length == names.size() ? Optional.of(columns) : Optional.empty();
  }

  /** The names may stand in a comment, as NumPy puts them, or above a row of units. */
  private static @Nullable Row headerFor(Layout table, List<String> variables) {
    Row header = table.header();
    if (header != null && variables.stream().anyMatch(name -> find(header, name).isPresent())) {
      return header;
    }
    Set<String> wanted =
        variables.stream().map(name -> name.toLowerCase(Locale.ROOT)).collect(Collectors.toSet());
    int width = table.rows().get(0).cells().size();
    for (Row line : Stream.concat(table.titles().stream(), table.comments().stream()).toList()) {
      List<String> words =
          Arrays.stream(String.join(" ", line.cells()).split("[\\s,;|\"]+"))
              .filter(word -> !word.isEmpty())
              .toList();
      long known =
          words.stream().filter(word -> wanted.contains(word.toLowerCase(Locale.ROOT))).count();
      if (known == wanted.size() && words.size() == width) {
        return line.withCells(words);
      }
      if (2 * known > words.size()) {
        throw line.error(
            "the header has "
                + words.size()
                + " names, but the rows have "
                + width
                + " cells: give a name for each column");
      }
    }
    return header;
  }

  private static int[] byPosition(Layout table, int dimension) {
    Row first = table.rows().get(0);
    int width = first.cells().size();
    int from = width == dimension + 1 && table.firstColumnCounts() ? 1 : 0;
    if (width - from != dimension) {
      throw first.error(
          "the rows have "
              + width
              + " cells, but the problem has "
              + dimension
              + " variables: give a row for each point and a column for each variable, or name the columns x1, x2 and so on");
    }
    return IntStream.range(from, width).toArray();
  }
}
