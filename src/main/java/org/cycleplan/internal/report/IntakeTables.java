package org.cycleplan.internal.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cycleplan.internal.figures.Intake;
import org.cycleplan.internal.text.Wording;

/** What was read of each list, and what was left out. */
public final class IntakeTables {
  private static final int MOST_MONTHS_ACROSS = 12;

  private IntakeTables() {}

  public static List<Listing> of(List<Intake> intakes) {
    record Part(String list, String what, Object lines) {}
    List<Part> parts =
        intakes.stream()
            .flatMap(
                intake ->
                    Stream.of(
                            Stream.of(
                                new Part(
                                    intake.name(), "Lines in " + intake.source(), intake.lines()),
                                new Part(
                                    "",
                                    "Read, from the columns " + Wording.list(intake.columnsUsed()),
                                    intake.read())),
                            intake.leftOut().entrySet().stream()
                                .map(
                                    entry ->
                                        new Part(
                                            "",
                                            "Left out: lines " + entry.getKey(),
                                            entry.getValue())),
                            Stream.of(
                                    new Part(
                                        "",
                                        "Columns not used: "
                                            + String.join(", ", intake.columnsUnused()),
                                        ""))
                                .filter(part -> !intake.columnsUnused().isEmpty()))
                        .flatMap(each -> each))
            .toList();
    return Stream.concat(
            Stream.of(
                Listing.of(parts)
                    .column("List", NumberStyle.TEXT, Part::list)
                    .column("Lines", NumberStyle.WHOLE, Part::lines)
                    .column("What", NumberStyle.TEXT, Part::what)
                    .build(
                        "What was read",
                        "Hold these figures against the system that they came from.")),
            intakes.stream().flatMap(IntakeTables::units))
        .filter(table -> !table.lines().isEmpty())
        .toList();
  }

  public static void addTo(ObjectNode json, List<Intake> intakes) {
    for (Intake intake : intakes) {
      ObjectNode list =
          json.withArrayProperty("inputs")
              .addObject()
              .put("name", intake.name())
              .put("lines", intake.lines())
              .put("read", intake.read());
      intake.leftOut().forEach(list.putObject("leftOut")::put);
      JsonValues.texts(list, "columnsUsed", intake.columnsUsed());
      JsonValues.texts(list, "columnsUnused", intake.columnsUnused());
      ObjectNode units = list.putObject("units");
      intake
          .units()
          .forEach(
              (product, byMonth) -> {
                ObjectNode months = units.putObject(product);
                byMonth.forEach((month, amount) -> JsonValues.put(months, month, amount));
              });
    }
  }

  /** A table for each year, if there are more months than fit across a page. */
  private static Stream<Listing> units(Intake intake) {
    List<String> headings =
        intake.units().values().stream()
            .flatMap(byMonth -> byMonth.keySet().stream())
            .distinct()
            .sorted()
            .toList();
    boolean whole =
        intake.units().values().stream()
            .flatMap(byMonth -> byMonth.values().stream())
            .allMatch(amount -> amount % 1 == 0);
    return headings.stream()
        .collect(
            Collectors.groupingBy(
                heading ->
                    headings.size() > MOST_MONTHS_ACROSS ? " in " + heading.substring(0, 4) : "",
                TreeMap::new,
                Collectors.toList()))
        .entrySet()
        .stream()
        .map(
            year -> {
              Listing.Builder<Map.Entry<String, SortedMap<String, Double>>> table =
                  Listing.of(List.copyOf(intake.units().entrySet()))
                      .column("Product", NumberStyle.TEXT, Map.Entry::getKey);
              year.getValue()
                  .forEach(
                      month ->
                          table.sum(
                              month,
                              whole ? NumberStyle.WHOLE : NumberStyle.DECIMAL,
                              true,
                              product -> product.getValue().getOrDefault(month, 0.0)));
              return table.build(intake.name() + ": units" + year.getKey(), "");
            });
  }
}
