package org.cycleplan.internal.io.orders;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.io.cells.Findings;
import org.cycleplan.internal.io.cells.Names;
import org.cycleplan.internal.io.files.DateText;
import org.cycleplan.internal.io.files.NumberText;
import org.cycleplan.internal.io.files.PeriodText;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.io.files.Value;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.text.Spelling;
import org.cycleplan.internal.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * Chooses between the columns whose headers could serve, by their values and the workbook's
 * products. Where the choice would be a guess that matters, it asks.
 */
final class ColumnChoice {
  private static final Pattern LATER_THAN_ORDERED =
      Pattern.compile(".*(ship|deliver|request|due|liefer|promis).*");
  private static final Pattern AS_ORDERED = Pattern.compile(".*order.*");

  private final SourceSheet sheet;
  private final SheetRow header;
  private final List<SheetRow> sample;
  private final Findings findings;

  /** The sample is of the rows below the header. */
  ColumnChoice(SourceSheet sheet, SheetRow header, List<SheetRow> sample, Findings findings) {
    this.sheet = sheet;
    this.header = header;
    this.sample = sample;
    this.findings = findings;
  }

  int product(List<Integer> candidates, @Nullable Names known, String question) {
    ToLongFunction<Integer> fit =
        column ->
            known != null
                ? cells(column).filter(cell -> known.find(cell.text()) >= 0).count()
                : isLineNumber(column) || cells(column).findAny().isEmpty() ? 0 : 1;
    long best = candidates.stream().mapToLong(fit).max().orElseThrow();
    List<Integer> fitting =
        candidates.stream().filter(column -> fit.applyAsLong(column) == best).toList();
    int chosen = fitting.get(0);
    // A code and its name say the same. Several names for one code do too, since names get retyped.
    fitting.stream()
        .skip(1)
        .filter(
            other ->
                best > 0
                    && !key(other).endsWith("name")
                    && (known != null
                        ? differ(chosen, other, cell -> known.find(cell.text()))
                        : !groupAlike(chosen, other)))
        .findFirst()
        .ifPresent(other -> ask(chosen, other, "the product", question));
    return chosen;
  }

  int quantity(List<Integer> candidates) {
    List<Integer> numeric =
        candidates.stream()
            .filter(column -> mostly(column, cell -> NumberText.read(cell).isValid()))
            .toList();
    List<Integer> ordered =
        numeric.stream().filter(column -> AS_ORDERED.matcher(key(column)).matches()).toList();
    List<Integer> fitting =
        !ordered.isEmpty() ? ordered : numeric.isEmpty() ? candidates.subList(0, 1) : numeric;
    int chosen = fitting.get(0);
    fitting.stream()
        .skip(1)
        .filter(other -> differ(chosen, other, NumberText::read))
        .findFirst()
        .ifPresent(
            other ->
                ask(chosen, other, "the quantity ordered", "Say which with --quantity-column."));
    return chosen;
  }

  int date(List<Integer> candidates) {
    int chosen = candidates.stream().filter(this::holdsDates).findFirst().orElse(candidates.get(0));
    List<Integer> others =
        IntStream.range(0, header.width())
            .filter(
                column ->
                    column != chosen
                        && !header.get(column).isBlank()
                        && holdsDates(column)
                        && differ(chosen, column, DateText::read))
            .boxed()
            .toList();
    Optional<Integer> perhapsOrdered =
        others.stream()
            .filter(
                other ->
                    LATER_THAN_ORDERED.matcher(key(chosen)).matches()
                        && !LATER_THAN_ORDERED.matcher(key(other)).matches())
            .findFirst();
    if (perhapsOrdered.isPresent()) {
      ask(
          chosen,
          perhapsOrdered.get(),
          "the date on which the order came in",
          "Say which with --date-column.");
    } else if (!others.isEmpty()) {
      findings.note(
          "Order history: orders are dated by "
              + name(chosen)
              + ", not by "
              + Wording.list(others.stream().map(this::name).toList())
              + ". --date-column changes that.");
    }
    return chosen;
  }

  /** The column in which lone names head the groups of lines, or −1. */
  int groupHeadings(int dateColumn, int quantityColumn) {
    return IntStream.range(0, header.width())
        .filter(
            column ->
                column != quantityColumn && (header.get(column).isBlank() || column == dateColumn))
        .filter(
            column ->
                sample.stream()
                    .limit(5)
                    .anyMatch(
                        row ->
                            row.get(column) instanceof Value.Text name
                                && !name.isBlank()
                                && !DateText.read(name).isValid()
                                && !LineFilter.isTotal(name)))
        .findFirst()
        .orElse(-1);
  }

  /** As 10, 20, 30 or 1, 2, 3 are. */
  private boolean isLineNumber(int column) {
    double[] numbers =
        cells(column)
            .mapToDouble(cell -> NumberText.read(cell).first())
            .distinct()
            .sorted()
            .toArray();
    return numbers.length > 0
        && (numbers[0] == 1 || numbers[0] == 10)
        && Arrays.stream(numbers)
            .allMatch(number -> number % numbers[0] == 0 && number < 1_000 * numbers[0]);
  }

  private boolean holdsDates(int column) {
    // A bare number is more likely a document's, unless the header says otherwise.
    boolean named =
        UsualHeaders.of(Column.ORDER_DATE).contains(key(column))
            || key(column).matches(".*(date|datum).*");
    return mostly(
        column,
        cell ->
            named
                ? PeriodText.read(cell).isValid()
                : DateText.read(cell).isValid() && !cell.text().matches("[\\d.]{1,7}|\\d+"));
  }

  private boolean groupAlike(int first, int second) {
    List<SheetRow> rows =
        sample.stream()
            .filter(row -> !row.get(first).isBlank() && !row.get(second).isBlank())
            .toList();
    long pairs =
        rows.stream().map(row -> List.of(row.get(first), row.get(second))).distinct().count();
    return Stream.of(first, second)
        .allMatch(
            column -> rows.stream().map(row -> row.get(column)).distinct().count() >= 0.9 * pairs);
  }

  private boolean differ(int first, int second, Function<Value, Object> meaning) {
    return sample.stream()
        .anyMatch(
            row ->
                !row.get(first).isBlank()
                    && !row.get(second).isBlank()
                    && !meaning.apply(row.get(first)).equals(meaning.apply(row.get(second))));
  }

  private boolean mostly(int column, Predicate<Value> fits) {
    List<Value> first = cells(column).limit(100).toList();
    return 2 * first.stream().filter(fits).count() > first.size();
  }

  private Stream<Value> cells(int column) {
    return sample.stream().map(row -> row.get(column)).filter(cell -> !cell.isBlank());
  }

  private void ask(int first, int second, String what, String question) {
    findings.problem(
        sheet.place(header.number(), first),
        name(first)
            + " and "
            + name(second)
            + " could both be "
            + what
            + ", and they differ. "
            + question);
  }

  private String key(int column) {
    return UsualHeaders.key(header.get(column).text());
  }

  private String name(int column) {
    return Spelling.quote(header.get(column).text());
  }
}
