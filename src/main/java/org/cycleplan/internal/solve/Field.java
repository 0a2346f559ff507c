package org.cycleplan.internal.solve;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cycleplan.internal.probability.ErlangMixture;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.probability.TwoMomentFit;
import org.cycleplan.internal.queueing.ModelException;
import org.cycleplan.internal.text.Spelling;
import org.ejml.data.DMatrixRMaj;

/** A place in a JSON model, which knows its path and refuses what does not belong there. */
record Field(JsonNode node, String path) {
  private static final int LARGEST_VALUE = 1_000_000;

  Field get(String name) {
    return new Field(node.path(name), path.isEmpty() ? name : path + "." + name);
  }

  boolean isPresent() {
    return !node.isMissingNode() && !node.isNull();
  }

  ModelException refuse(String reason) {
    return new ModelException(path, reason);
  }

  /** Requires an object with no other fields than these. */
  Field allow(String... names) {
    List<String> known = List.of(names);
    expect(node.isObject(), () -> "an object with " + String.join(", ", known));
    node.fieldNames()
        .forEachRemaining(
            name -> {
              if (!known.contains(name)
                  && !(path.isEmpty() && Set.of("model", "name", "comment").contains(name))) {
                String hint = Spelling.didYouMean(name, known);
                throw get(name)
                    .refuse(
                        "there is no such field."
                            + (hint.isEmpty()
                                ? " The fields are " + String.join(", ", known) + "."
                                : hint));
              }
            });
    return this;
  }

  List<Field> items(int fewest, int most) {
    expect(
        node.isArray() && node.size() >= fewest && node.size() <= most,
        () -> "a list of " + (fewest == most ? fewest : fewest + " to " + most) + " entries");
    return IntStream.range(0, node.size())
        .mapToObj(index -> new Field(node.get(index), path + "[" + index + "]"))
        .toList();
  }

  double number(double least, double most) {
    expect(
        node.isNumber() && node.doubleValue() >= least && node.doubleValue() <= most,
        () -> "a number from " + plain(least) + " to " + plain(most));
    return node.doubleValue();
  }

  double positive() {
    expect(
        node.isNumber() && node.doubleValue() >= 1e-12 && node.doubleValue() <= 1e12,
        "a number above 0, and at most 1e12");
    return node.doubleValue();
  }

  double chance() {
    return number(0, 1);
  }

  int whole(int least, int most) {
    expect(
        node.isNumber()
            && node.doubleValue() == Math.rint(node.doubleValue())
            && node.doubleValue() >= least
            && node.doubleValue() <= most,
        () -> "a whole number from " + least + " to " + most);
    return node.intValue();
  }

  int wholeOrZero() {
    return isPresent() ? whole(0, 1_000_000_000) : 0;
  }

  boolean flag() {
    expect(!isPresent() || node.isBoolean(), "true or false");
    return node.asBoolean();
  }

  String choice(Collection<String> words) {
    String word = node.asText().strip().toLowerCase(Locale.ROOT);
    if (node.isTextual() && !words.contains(word)) {
      throw refuse(
          Spelling.quote(node.asText())
              + " is not one of "
              + String.join(", ", words)
              + "."
              + Spelling.didYouMean(node.asText(), words));
    }
    expect(node.isTextual(), () -> "one of " + String.join(", ", words));
    return word;
  }

  /** The first word is the default. */
  String choiceOrFirst(String... words) {
    return isPresent() ? choice(List.of(words)) : words[0];
  }

  <E extends Enum<E>> E choice(Class<E> type) {
    List<String> words = Arrays.stream(type.getEnumConstants()).map(Field::word).toList();
    return type.getEnumConstants()[words.indexOf(choice(words))];
  }

  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** An integer, a table of chances, or a mean and an SD to fit. */
  Pmf distribution() {
    if (!node.isObject()) {
      expect(node.isNumber(), "a whole number, {\"pmf\": …} or {\"mean\": …, \"sd\": …}");
      return Pmf.point(whole(0, LARGEST_VALUE));
    }
    allow("pmf", "mean", "sd");
    if (get("pmf").isPresent()) {
      return allow("pmf").get("pmf").table();
    }
    double mean = get("mean").number(0, LARGEST_VALUE);
    double sd = get("sd").number(0, mean == 0 ? 0 : LARGEST_VALUE);
    if (sd * sd < TwoMomentFit.leastVariance(mean) - 1e-6) {
      throw get("sd")
          .refuse(
              "a whole number with mean "
                  + plain(mean)
                  + " has an SD of at least "
                  + plain(Math.sqrt(TwoMomentFit.leastVariance(mean))));
    }
    TwoMomentFit fit = TwoMomentFit.of(mean, sd * sd);
    if (fit.reach(Pmf.ROUNDING) > 2 * LARGEST_VALUE) {
      throw refuse("too large: its values run into the millions; use larger phases");
    }
    return fit.pmf();
  }

  /** A mean and a squared coefficient of variation, which is 1 if it is left out. */
  ErlangMixture time(boolean mayBeZero) {
    allow("mean", "scv");
    return ErlangMixture.of(
        mayBeZero ? get("mean").number(0, 1e12) : get("mean").positive(),
        get("scv").isPresent() ? get("scv").number(0, 1e4) : 1);
  }

  DMatrixRMaj matrix(int size, boolean anyDiagonal) {
    DMatrixRMaj matrix = new DMatrixRMaj(size, size);
    List<Field> rows = items(size, size);
    for (int row = 0; row < size; row++) {
      List<Field> entries = rows.get(row).items(size, size);
      for (int column = 0; column < size; column++) {
        matrix.set(
            row,
            column,
            entries.get(column).number(anyDiagonal && row == column ? -1e12 : 0, 1e12));
      }
    }
    return matrix;
  }

  void requireTotalOfOne(double total) {
    if (Math.abs(total - 1) > 1e-6) {
      throw refuse("the probabilities add up to " + plain(total) + ", not 1");
    }
  }

  private Pmf table() {
    expect(node.isObject() && !node.isEmpty(), "an object such as {\"1\": 0.4, \"3\": 0.6}");
    NavigableMap<Integer, Double> chances = new TreeMap<>();
    node.fieldNames()
        .forEachRemaining(
            value -> {
              if (!value.matches("\\d{1,6}")) {
                throw get(value).refuse("a value must be a whole number from 0 to 999999");
              }
              chances.merge(Integer.parseInt(value), get(value).chance(), Double::sum);
            });
    Pmf pmf =
        Pmf.of(
            0,
            IntStream.rangeClosed(0, chances.lastKey())
                .mapToDouble(value -> chances.getOrDefault(value, 0.0))
                .toArray());
    requireTotalOfOne(pmf.mass());
    return pmf.trim(0).normalise();
  }

  private void expect(boolean holds, Supplier<String> expected) {
    if (!holds) {
      expect(false, expected.get());
    }
  }

  private void expect(boolean holds, String expected) {
    if (!holds) {
      throw refuse(
          !isPresent()
              ? "is missing; it must be " + expected
              : "must be "
                  + expected
                  + ", not "
                  + (node.isArray()
                      ? "a list of " + node.size()
                      : node.isObject()
                          ? "an object"
                          : node.isTextual()
                              ? "the text " + Spelling.quote(node.asText())
                              : node.asText()));
    }
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(7)).stripTrailingZeros().toPlainString();
  }
}
