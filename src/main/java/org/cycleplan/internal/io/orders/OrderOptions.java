package org.cycleplan.internal.io.orders;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.cycleplan.internal.plant.columns.Column;
import org.jspecify.annotations.Nullable;

/**
 * Where an order history is, and what the user has said about it.
 *
 * @param file replaces the workbook's Orders sheet
 * @param headers the user's names for the columns of {@link ScenarioSheet#ORDERS} and the other
 *     lists
 */
public record OrderOptions(
    @Nullable Path file,
    Map<Column, String> headers,
    @Nullable Boolean dayFirst,
    @Nullable Boolean decimalPoint,
    Set<Answer> answers) {
  /** What the user can say when reading stops to ask. */
  public enum Answer {
    YEAR_FIRST,
    NEGATIVE_SALES,
    SKIP_UNUSABLE;

    public static Set<Answer> given(
        boolean yearFirst, boolean negativeSales, boolean skipUnusable) {
      Map<Answer, Boolean> said =
          Map.of(YEAR_FIRST, yearFirst, NEGATIVE_SALES, negativeSales, SKIP_UNUSABLE, skipUnusable);
      return said.keySet().stream().filter(said::get).collect(Collectors.toUnmodifiableSet());
    }
  }

  public static final OrderOptions NONE = of(null);

  public static OrderOptions of(@Nullable Path file) {
    return new OrderOptions(file, Map.of(), null, null, Set.of());
  }

  public OrderOptions withFile(@Nullable Path other) {
    return new OrderOptions(other, headers, dayFirst, decimalPoint, answers);
  }

  /** The keys of the headers that this column may have. */
  List<String> keysOf(Column column) {
    String named = headers.get(column);
    return named == null ? UsualHeaders.of(column) : List.of(UsualHeaders.key(named));
  }
}
