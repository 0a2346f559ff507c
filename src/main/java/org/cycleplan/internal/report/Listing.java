package org.cycleplan.internal.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table to show, on a sheet, a page or a terminal.
 *
 * @param note what the reader needs to know to read it; may be empty
 */
public record Listing(String title, String note, List<Heading> headings, List<Line> lines) {
  public record Heading(String text, NumberStyle look) {}

  /** A cell is a text, a number or a date; a flagged line misses a target or a limit. */
  public record Line(List<Object> cells, boolean flagged, boolean total) {}

  /** Builds a listing column by column from its items. */
  public static final class Builder<T> {
    private final List<T> items;
    private final List<Heading> headings = new ArrayList<>();
    private final List<Function<T, Object>> cells = new ArrayList<>();
    private final Set<Integer> summed = new HashSet<>();
    private Predicate<T> flagged = item -> false;

    private Builder(List<T> items) {
      this.items = items;
    }

    public Builder<T> column(String heading, NumberStyle look, Function<T, Object> cell) {
      headings.add(new Heading(heading, look));
      cells.add(cell);
      return this;
    }

    public Builder<T> columnIf(
        boolean wanted, String heading, NumberStyle look, Function<T, Object> cell) {
      return wanted ? column(heading, look, cell) : this;
    }

    /** A column with a total, which is left out if it holds only zeros and need not be shown. */
    public Builder<T> sum(
        String heading, NumberStyle look, boolean always, ToDoubleFunction<T> figure) {
      if (always || items.stream().anyMatch(item -> figure.applyAsDouble(item) != 0)) {
        summed.add(headings.size());
        return column(heading, look, figure::applyAsDouble);
      }
      return this;
    }

    public Builder<T> flag(Predicate<T> missed) {
      flagged = missed;
      return this;
    }

    public Listing build(String title, String note) {
      List<Line> lines =
          items.stream()
              .map(
                  item ->
                      new Line(
                          cells.stream().map(cell -> cell.apply(item)).toList(),
                          flagged.test(item),
                          false))
              .collect(Collectors.toCollection(ArrayList::new));
      if (!summed.isEmpty()) {
        lines.add(
            new Line(
                IntStream.range(0, cells.size())
                    .<Object>mapToObj(
                        column ->
                            summed.contains(column)
                                ? lines.stream()
                                    .mapToDouble(
                                        line -> ((Number) line.cells.get(column)).doubleValue())
                                    .sum()
                                : column == 0 ? "Total" : "")
                    .toList(),
                false,
                true));
      }
      return new Listing(title, note, List.copyOf(headings), lines);
    }
  }

  public static <T> Builder<T> of(List<T> items) {
    return new Builder<>(items);
  }

  /**
   * Several tables as one, with each part's label in a first column. Columns go by their headings,
   * and the title is the first part's.
   */
  public static Listing stacked(String labelHeading, List<Map.Entry<String, Listing>> parts) {
    Map<String, Heading> columns = new LinkedHashMap<>();
    // A column keeps its decimals if any part has them.
    parts.forEach(
        part ->
            part.getValue()
                .headings
                .forEach(
                    heading ->
                        columns.merge(
                            heading.text,
                            heading,
                            (first, later) -> first.look == NumberStyle.WHOLE ? later : first)));
    List<Line> lines = new ArrayList<>();
    for (Map.Entry<String, Listing> part : parts) {
      List<String> own = part.getValue().headings.stream().map(Heading::text).toList();
      part.getValue()
          .lines
          .forEach(
              line ->
                  lines.add(
                      new Line(
                          Stream.concat(
                                  Stream.of(part.getKey()),
                                  columns.keySet().stream()
                                      .map(
                                          name ->
                                              own.contains(name)
                                                  ? line.cells.get(own.indexOf(name))
                                                  : ""))
                              .toList(),
                          line.flagged,
                          line.total)));
    }
    return new Listing(
        parts.isEmpty() ? "" : parts.get(0).getValue().title,
        parts.isEmpty() ? "" : parts.get(0).getValue().note,
        Stream.concat(
                Stream.of(new Heading(labelHeading, NumberStyle.TEXT)), columns.values().stream())
            .toList(),
        lines);
  }

  /** With one more column, whose cells go by the number of the line. */
  public Listing withColumn(int position, Heading heading, IntFunction<Object> cell) {
    List<Heading> more = new ArrayList<>(headings);
    more.add(position, heading);
    return new Listing(
        title,
        note,
        more,
        IntStream.range(0, lines.size())
            .mapToObj(
                index -> {
                  List<Object> cells = new ArrayList<>(lines.get(index).cells);
                  cells.add(position, cell.apply(index));
                  return new Line(cells, lines.get(index).flagged, lines.get(index).total);
                })
            .toList());
  }

  public String text(Line line, int column) {
    return headings.get(column).look.text(line.cells.get(column));
  }

  /** The characters in the column's longest cell. */
  public int widest(int column) {
    return lines.stream().mapToInt(line -> text(line, column).length()).max().orElse(0);
  }
}
