package org.cycleplan.internal.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.cycleplan.internal.app.desk.DeskView;
import org.cycleplan.internal.app.desk.DroppedList;
import org.cycleplan.internal.io.orders.OrderOptions;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.cycleplan.internal.text.InputException;
import org.cycleplan.internal.text.Spelling;

/** The form that asks how to read an export, and the answers that come back from it. */
final class QuestionJson {

  private QuestionJson() {}

  /** A choice is marked as asked for if a problem names its option. */
  static void write(DroppedList.Question question, ObjectNode json) {
    DroppedList list = question.list();
    OrderOptions answers = list.answers();
    String asked = String.join(" ", question.problems());
    json.put("file", String.valueOf(list.file().getFileName()))
        .put("list", list.kind().title)
        .put("startsPlant", list.startsPlant());
    for (Column column : list.kind().columns()) {
      boolean missing =
          list.kind() == ScenarioSheet.ORDERS
              ? asked.contains("--" + column.header.toLowerCase(Locale.ROOT) + "-column")
              : asked.matches(
                  "(?s).*no column [^.]*" + Pattern.quote(Spelling.quote(column.header)) + ".*");
      json.withArrayProperty("columns")
          .addObject()
          .put("name", column.header)
          .put("answer", answers.headers().getOrDefault(column, ""))
          .put("asked", missing);
    }
    Boolean dayFirst = answers.dayFirst();
    Boolean point = answers.decimalPoint();
    json.putObject("dateOrder")
        .put("asked", asked.contains("--date-order") || asked.contains("could come first"))
        .put(
            "answer",
            answers.answers().contains(OrderOptions.Answer.YEAR_FIRST)
                ? "ymd"
                : dayFirst == null ? "" : dayFirst ? "dmy" : "mdy");
    json.putObject("decimalMark")
        .put("asked", asked.contains("--decimal-mark") || asked.contains("Type it as a number"))
        .put("answer", point == null ? "" : point ? "point" : "comma");
    json.putObject("ledger")
        .put("asked", asked.contains("--negative-sales"))
        .put("answer", answers.answers().contains(OrderOptions.Answer.NEGATIVE_SALES));
    json.putObject("skip")
        .put("asked", asked.contains("--skip-unusable"))
        .put("answer", answers.answers().contains(OrderOptions.Answer.SKIP_UNUSABLE));
  }

  /** The columns of the other lists stay as they were named. */
  static OrderOptions answers(JsonNode form, DeskView view) {
    DroppedList list =
        view.question()
            .orElseThrow(() -> new InputException("No file is waiting for an answer."))
            .list();
    Map<Column, String> headers = new HashMap<>(list.answers().headers());
    list.kind()
        .columns()
        .forEach(column -> headers.put(column, form.path("columns").path(column.header).asText()));
    headers.values().removeIf(String::isEmpty);
    String order = form.path("dateOrder").asText();
    String mark = form.path("decimalMark").asText();
    Set<OrderOptions.Answer> answers =
        OrderOptions.Answer.given(
            order.equals("ymd"), form.path("ledger").asBoolean(), form.path("skip").asBoolean());
    return new OrderOptions(
        null,
        headers,
        order.matches("dmy|mdy") ? Boolean.valueOf(order.equals("dmy")) : null,
        mark.isEmpty() ? null : Boolean.valueOf(mark.equals("point")),
        answers);
  }
}
