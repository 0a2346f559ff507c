package org.cycleplan.internal.io.orders;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cycleplan.internal.figures.Intake;
import org.cycleplan.internal.io.cells.Findings;
import org.cycleplan.internal.io.cells.Names;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.text.Spelling;
import org.cycleplan.internal.text.Wording;

/** Accounts for every line and column of a list: each is read, or left out for a reason. */
final class LineTally {
  static final String OTHER_PRODUCTS = "of products that are not in the Products sheet";

  static final String NEGATIVE =
      "with a negative quantity and no earlier order of the same customer, product and size";

  /** A handful of odd lines in a short list is no reason to stop. */
  private static final int FEW_LINES = 4;

  private static final int MOST_NAMES = 10_000;

  final Names otherProducts = new Names();

  private final String name;
  private final Findings findings;
  private final Map<String, Long> leftOut = new LinkedHashMap<>();
  private final Set<String> unusableReasons = new LinkedHashSet<>();
  private final Set<String> sources = new LinkedHashSet<>();
  private final Set<String> used = new LinkedHashSet<>();
  private final Set<String> unused = new LinkedHashSet<>();
  private final Map<String, SortedMap<String, Double>> units = new LinkedHashMap<>();
  private long read;
  private String firstUnusable = "";

  LineTally(String name, Findings findings) {
    this.name = name;
    this.findings = findings;
  }

  void addColumns(SourceSheet sheet, SheetRow header, Collection<Integer> positions) {
    sources.add(sheet.name());
    positions.stream()
        .map(column -> header.get(column).text())
        .filter(text -> !text.isEmpty())
        .forEach(used::add);
    IntStream.range(0, header.width())
        .filter(column -> !positions.contains(column) && !header.get(column).isBlank())
        .forEach(column -> unused.add(header.get(column).text()));
  }

  void read(long lines) {
    read += lines;
  }

  void addUnits(String product, String heading, double amount) {
    units
        .computeIfAbsent(product, key -> new TreeMap<>())
        .merge(heading, amount, (first, more) -> Wording.tidy(first + more));
  }

  /** For a line that is not meant to count. The reason follows the word "lines". */
  void leaveOut(String why, long lines) {
    if (lines > 0) {
      leftOut.merge(why, lines, Long::sum);
    }
  }

  void leaveOutOtherProduct(String product) {
    leaveOut(OTHER_PRODUCTS, 1);
    if (otherProducts.all().size() < MOST_NAMES && otherProducts.find(product) < 0) {
      otherProducts.add(product);
    }
  }

  /** For a line that should count, and cannot. */
  void cannotUse(String why, long lines, Supplier<String> place) {
    if (lines > 0) {
      leaveOut(why, lines);
      unusableReasons.add(why);
      firstUnusable = firstUnusable.isEmpty() ? place.get() : firstUnusable;
    }
  }

  boolean isEmpty() {
    return read == 0 && leftOut.isEmpty();
  }

  String otherProductNames() {
    return Wording.list(otherProducts.all().stream().map(Spelling::quote).toList());
  }

  /**
   * Stops the work if over a fifth of the lines that should count cannot. The advice comes first in
   * that question.
   */
  void requireMostUsable(OrderOptions options, String advice) {
    long unusable = unusableReasons.stream().mapToLong(why -> leftOut.getOrDefault(why, 0L)).sum();
    if (5 * unusable > read + unusable
        && (unusable > FEW_LINES || read == 0)
        && !options.answers().contains(OrderOptions.Answer.SKIP_UNUSABLE)) {
      findings.problem(
          firstUnusable,
          unusable
              + " of "
              + Wording.count((double) (read + unusable), "line")
              + " cannot be used: "
              + Wording.list(
                  unusableReasons.stream().map(why -> leftOut.get(why) + " " + why).toList())
              + ". "
              + advice
              + "Mend the export, or go on without them with --skip-unusable.");
    }
  }

  /** Notes what was left out, and hands in the account. */
  void close() {
    leftOut.forEach(
        (why, count) ->
            findings.note(
                name
                    + ": left out "
                    + (why.equals(NEGATIVE)
                        ? Wording.count((double) count, "negative line")
                            + why.replace("with a negative quantity and", " with")
                        : Wording.count((double) count, "line") + " " + why)
                    + (why.equals(OTHER_PRODUCTS) ? ": " + otherProductNames() : "")
                    + "."));
    if (!unused.isEmpty() && !isEmpty()) {
      findings.note(
          name
              + ": these columns are not used: "
              + Wording.list(unused.stream().map(Spelling::quote).toList())
              + ".");
    }
    if (!isEmpty()) {
      findings.account(
          new Intake(
              name,
              Wording.list(List.copyOf(sources)),
              read,
              leftOut,
              List.copyOf(used),
              List.copyOf(unused),
              units));
    }
  }
}
