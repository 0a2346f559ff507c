package org.cycleplan.internal.io.orders;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.io.cells.Findings;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.io.files.Value;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.cycleplan.internal.text.Spelling;
import org.cycleplan.internal.text.Wording;

/** Heeds what a list says beside its figures: hidden rows, totals, statuses and units. */
final class LineFilter {
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?i)((grand|sub|overall|gesamt) ?)?(totals?|sum|summe|ergebnis|result)\\b.*|.*"
              + " (total|summe|ergebnis):?");
  private static final Pattern STATUS =
      Pattern.compile(".*status.*|(order|line|doc|document)?state|stocktype");
  private static final Pattern FLAG =
      Pattern.compile(
          "(is)?(cancell?ed|cancel|cancellation|void|voided|deleted|rejected|storno|storniert)(flag|indicator)?|(rejection|cancel|cancellation)reason|reasonfor(rejection|cancellation)|absagegrund|(cancel|cancell?ed|cancellation)(date|on|at)");
  private static final Pattern NO =
      Pattern.compile("(?i)|-|n|no|nein|false|0+|0\\.0|none|null|n/?a|0[0./ :-]+");
  private static final String VOID =
      "(cancel|void|reject|delet|storn|annul|abgesagt|geannuleerd|anulad).*|draft|quot(e|ation).*|lost";
  private static final Map<ScenarioSheet, Pattern> NOT_COUNTED =
      Map.of(
          ScenarioSheet.ORDERS, Pattern.compile("(order|line)?(" + VOID + ")"),
          ScenarioSheet.FORECAST, Pattern.compile(VOID + "|inactive|obsolete|superseded"),
          ScenarioSheet.OPEN_ORDERS,
              Pattern.compile(
                  "(order|line)?("
                      + VOID
                      + ")|(fully)?(closed|completed?|delivered|shipped|invoiced|fulfilled|done|geliefert|erledigt)"),
          ScenarioSheet.STOCK,
              Pattern.compile(
                  "(blocked|quarantine|scrap|expired|damaged|reject|(on)?hold|gesperrt).*"));

  private static final List<String> UNIT_HEADERS =
      List.of(
          "uom",
          "unitofmeasure",
          "unit",
          "salesunit",
          "orderunit",
          "baseunit",
          "baseunitofmeasure",
          "quantityunit",
          "qtyunit",
          "um",
          "uofm",
          "productuom",
          "su",
          "einheit",
          "mengeneinheit",
          "me",
          "eenheid",
          "units");
  private static final List<String> SAME_UNITS =
      List.of(
          "ea|each|pcs?|pce|pieces?|st|stk|stück|units?",
          "kgs?|kgm|kilos?|kilograms?",
          "t|to|tne|mt|tons?|tonnes?",
          "l|ltr|lit(er|re)s?",
          "cs|cases?",
          "box|boxes|bx");
  private static final int MOST_STATUSES = 50;

  /** What the sheets of one list have shown so far. */
  static final class Seen {
    private final Map<Integer, String> unitByProduct = new HashMap<>();
    private final Set<Integer> mixed = new HashSet<>();
    private final Set<String> statuses = new TreeSet<>();

    /** Says which statuses count, since only the planner knows them all. */
    void note(String list, Findings findings) {
      if (!statuses.isEmpty()) {
        findings.note(
            list
                + ": lines count if their status is "
                + Wording.list(statuses.stream().map(Spelling::quote).toList())
                + ".");
      }
      List<String> units =
          unitByProduct.values().stream().distinct().sorted().map(Spelling::quote).toList();
      if (!units.isEmpty() && mixed.isEmpty()) {
        findings.note(
            list + ": quantities are in " + Wording.list(units) + ", as Units per hour must be.");
      }
    }
  }

  private final SourceSheet sheet;
  private final SheetRow header;
  private final Pattern notCounted;
  private final LineTally tally;
  private final Seen seen;
  private final Findings findings;
  private final int[] statuses;
  private final int[] flags;
  private final int unit;
  private final Map<String, Boolean> counts = new HashMap<>();

  /** The columns that are taken are none of its own. */
  LineFilter(
      SourceSheet sheet,
      SheetRow header,
      ScenarioSheet kind,
      Collection<Integer> taken,
      LineTally tally,
      Seen seen,
      Findings findings) {
    this.sheet = sheet;
    this.header = header;
    notCounted = Objects.requireNonNull(NOT_COUNTED.get(kind));
    this.tally = tally;
    this.seen = seen;
    this.findings = findings;
    Function<Predicate<String>, int[]> where =
        isIt ->
            IntStream.range(0, header.width())
                .filter(
                    column ->
                        !taken.contains(column)
                            && isIt.test(UsualHeaders.key(header.get(column).text())))
                .toArray();
    statuses = where.apply(STATUS.asMatchPredicate());
    flags = where.apply(FLAG.asMatchPredicate());
    unit =
        UNIT_HEADERS.stream()
            .flatMapToInt(name -> Arrays.stream(where.apply(name::equals)))
            .findFirst()
            .orElse(-1);
  }

  static boolean isTotal(Value cell) {
    return cell instanceof Value.Text && TOTAL.matcher(cell.text()).matches();
  }

  List<Integer> statusColumns() {
    return Arrays.stream(statuses).boxed().toList();
  }

  List<Integer> columns() {
    return Stream.of(statuses, flags, new int[] {unit})
        .flatMapToInt(Arrays::stream)
        .filter(column -> column >= 0)
        .boxed()
        .toList();
  }

  /** Whether so many lines in this row count. Those that do not are tallied. */
  boolean passes(SheetRow row, int lines) {
    if (row.hidden()) {
      tally.leaveOut("hidden or filtered out", lines);
      return false;
    }
    for (int column : flags) {
      if (!NO.matcher(row.get(column).text()).matches()) {
        tally.leaveOut("marked in the column " + Spelling.quote(header.get(column).text()), lines);
        return false;
      }
    }
    for (int column : statuses) {
      String status = row.get(column).text();
      if (!counts.computeIfAbsent(
          status, text -> !notCounted.matcher(Spelling.key(text)).matches())) {
        tally.leaveOut("with the status " + Spelling.quote(status), lines);
        return false;
      }
    }
    for (int column : statuses) {
      if (seen.statuses.size() < MOST_STATUSES && !row.get(column).isBlank()) {
        seen.statuses.add(row.get(column).text());
      }
    }
    return true;
  }

  /** A product must keep to one unit, whether a column or the quantity's format names it. */
  void checkUnit(SheetRow row, int product, String productName, Value quantity) {
    boolean inColumn =
        row.get(unit) instanceof Value.Text text
            && !text.isBlank()
            && !Character.isDigit(text.text().charAt(0));
    String name =
        inColumn
            ? row.get(unit).text()
            : quantity instanceof Value.Numeric numeric ? numeric.unit() : "";
    String first = name.isEmpty() ? null : seen.unitByProduct.putIfAbsent(product, name);
    if (first != null
        && !first.equals(name)
        && !kindOf(first).equals(kindOf(name))
        && seen.mixed.add(product)) {
      findings.problem(
          sheet.place(row.number(), Math.max(0, unit)),
          Spelling.quote(productName)
              + " is in "
              + Spelling.quote(name)
              + " here, and in "
              + Spelling.quote(first)
              + " before. Export each product in one unit: that of its Units per hour.");
    }
  }

  private static String kindOf(String unit) {
    String key = Spelling.key(unit);
    return SAME_UNITS.stream().filter(key::matches).findFirst().orElse(key);
  }
}
