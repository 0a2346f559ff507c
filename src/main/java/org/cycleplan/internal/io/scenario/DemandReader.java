package org.cycleplan.internal.io.scenario;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.cycleplan.internal.io.cells.Entry;
import org.cycleplan.internal.io.cells.Findings;
import org.cycleplan.internal.io.cells.InputTable;
import org.cycleplan.internal.io.files.NumberText;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.TypedDemand;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.text.Wording;
import org.jspecify.annotations.Nullable;

/** Reads the three figures of a stream of orders. The history fills in what is not typed. */
final class DemandReader {
  /** The columns of the rate, the size and its SD. */
  record Columns(Column rate, Column size, Column sd) {
    static final Columns OF_PRODUCT =
        new Columns(Column.ORDERS_PER_WEEK, Column.ORDER_SIZE, Column.ORDER_SIZE_SD);
    static final Columns OF_CUSTOMER =
        new Columns(Column.CUSTOMER_ORDERS, Column.CUSTOMER_SIZE, Column.CUSTOMER_SIZE_SD);
  }

  /**
   * What is on record for a stream.
   *
   * @param past what it was in the histories from which figures may have been copied
   */
  record Recorded(Demand now, Supplier<List<Demand>> past) {
    Recorded withOrdersOnly() {
      return new Recorded(
          now, () -> past.get().stream().filter(demand -> demand.ordersPerWeek() > 0).toList());
    }
  }

  /** A typed figure this close to a history's is that one, rounded. */
  private static final double ROUNDED = 1e-3;

  private static final int MOST_SDS_PER_SIZE = 30;

  private final InputTable table;
  private final Columns columns;
  private final Map<Column, List<String>> outranking = new EnumMap<>(Column.class);

  DemandReader(InputTable table, Columns columns) {
    this.table = table;
    this.columns = columns;
  }

  /**
   * The stream is named for the notes; nothing is recorded if there is no history. A forecast
   * stands in for the rate, but not for the size.
   */
  Demand read(
      SheetRow row, String stream, @Nullable Recorded recorded, OptionalDouble forecastUnits) {
    Demand known = recorded == null ? Demand.NONE : recorded.now;
    boolean hasSizes = !known.recordedSizes().isEmpty();
    // A product that a history lacks has no orders, but a customer who is listed must have some.
    boolean rateNeeded =
        (recorded == null && forecastUnits.isEmpty())
            || (!hasSizes && columns.equals(Columns.OF_CUSTOMER));
    Entry rateEntry =
        rateNeeded ? table.required(row, columns.rate) : table.entry(row, columns.rate);
    OptionalDouble rate = typed(rateEntry, recorded, Demand::ordersPerWeek);
    boolean hasOrders = rate.orElse(known.ordersPerWeek()) > 0 || forecastUnits.orElse(0) > 0;
    Entry sizeEntry = table.entry(row, columns.size);
    OptionalDouble size = OptionalDouble.empty();
    OptionalDouble sd = OptionalDouble.empty();
    Entry sdEntry = table.entry(row, columns.sd);
    if (hasOrders || NumberText.read(sizeEntry.value()).first() != 0) {
      boolean sizeNeeded = !hasSizes && (hasOrders || (rateNeeded && rateEntry.isEmpty()));
      Recorded sizes = recorded != null && hasSizes ? recorded.withOrdersOnly() : null;
      OptionalDouble mean =
          typed(sizeNeeded ? sizeEntry.required() : sizeEntry, sizes, Demand::size);
      size = mean;
      sd =
          typed(
              sdEntry,
              sizes,
              demand -> demand.sizeSd() * mean.orElse(demand.size()) / demand.size());
    }
    Demand demand = new TypedDemand(rate, size, sd).over(known);
    if (demand.sizeSd() > MOST_SDS_PER_SIZE * demand.size() && !sizeEntry.isEmpty()) {
      sdEntry.problem(
          "Order size SD is over "
              + MOST_SDS_PER_SIZE
              + " times the order size, which is the limit.");
    }
    if (hasSizes) {
      rate.ifPresent(value -> outranks(columns.rate, stream, value, known.ordersPerWeek()));
      size.ifPresent(value -> outranks(columns.size, stream, value, known.size()));
      sd.ifPresent(value -> outranks(columns.sd, stream, value, known.sizeSd()));
    }
    return demand;
  }

  /** Names the typed figures that were used in place of the history's. */
  void addNotes(Findings findings) {
    outranking.forEach(
        (column, streams) ->
            findings.note(
                table.sheet.name()
                    + ": the typed "
                    + column.header
                    + " is used in place of the history's, in the replay too, for "
                    + Wording.list(streams)
                    + ". Clear a cell to use the history's."));
  }

  private void outranks(Column column, String stream, double typed, double recorded) {
    outranking
        .computeIfAbsent(column, key -> new ArrayList<>())
        .add(stream + " (" + Wording.number(typed) + ", not " + Wording.number(recorded) + ")");
  }

  private static OptionalDouble typed(
      Entry entry, @Nullable Recorded recorded, ToDoubleFunction<Demand> figure) {
    OptionalDouble typed = entry.number();
    if (typed.isEmpty() || recorded == null) {
      return typed;
    }
    Predicate<Demand> isItsSource =
        demand ->
            Math.abs(typed.getAsDouble() - figure.applyAsDouble(demand))
                <= ROUNDED * figure.applyAsDouble(demand);

    return isItsSource.test(recorded.now) || recorded.past.get().stream().anyMatch(isItsSource)
        ? OptionalDouble.empty()
        : typed;
  }
}
