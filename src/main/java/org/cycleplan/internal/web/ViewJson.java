package org.cycleplan.internal.web;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cycleplan.internal.app.Delivery;
import org.cycleplan.internal.app.desk.DeskView;
import org.cycleplan.internal.app.desk.Example;
import org.cycleplan.internal.app.desk.Reading;
import org.cycleplan.internal.app.desk.Search;
import org.cycleplan.internal.figures.LineFigures;
import org.cycleplan.internal.figures.SiteFigures;
import org.cycleplan.internal.io.files.InputLimits;
import org.cycleplan.internal.io.grid.SheetGrid;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.cycleplan.internal.report.SideBySide;
import org.cycleplan.internal.report.html.PageParts;
import org.cycleplan.internal.text.Wording;

/** The desk as the page gets it. Fields named {@code html} are markup; all else is plain text. */
final class ViewJson {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final DeskView view;
  private final UnaryOperator<String> wording;
  private final ObjectNode json = JSON.createObjectNode();

  ViewJson(DeskView view, UnaryOperator<String> wording) {
    this.view = view;
    this.wording = wording;
  }

  static ObjectNode of(Optional<Search> running) {
    ObjectNode json = JSON.createObjectNode().put("running", running.isPresent());
    running.ifPresent(
        search -> {
          json.put("goal", search.goal.name().toLowerCase(Locale.ROOT))
              .put("stage", search.stage())
              .put("stopping", search.isStopping());
          search.bestCost().ifPresent(cost -> json.put("bestCost", Wording.amount(cost)));
        });
    return json;
  }

  ObjectNode with(Optional<Search> search) {
    json.put("revision", view.revision())
        .put("unsaved", view.unsaved())
        .put("canUndo", view.canUndo())
        .put("canRedo", view.canRedo())
        .put("day", view.day().map(LocalDate::toString).orElse(""))
        .put("mostMegabytes", InputLimits.FILE_BYTES / InputLimits.MEGABYTE)
        .set("search", of(search));
    sentences(json, "refusal", view.refusal());
    Arrays.stream(Example.values())
        .forEach(
            example ->
                json.withArrayProperty("examples")
                    .addObject()
                    .put("name", example.name())
                    .put("title", example.title)
                    .put("about", example.about));
    view.reading().ifPresent(this::workbook);
    variants();
    view.comparison()
        .ifPresent(
            result ->
                result(
                    json.putObject("policies"),
                    result,
                    result.site().lines().stream().map(LineFigures::name)));
    view.workOrder()
        .ifPresent(
            result -> result(json.putObject("next"), result, result.orders().keySet().stream()));
    view.question()
        .ifPresent(
            question -> {
              ObjectNode asked = json.putObject("question");
              QuestionJson.write(question, asked);
              sentences(asked, "problems", question.problems());
              asked.set("excerpt", JSON.valueToTree(question.excerpt()));
            });
    return json;
  }

  private void workbook(Reading reading) {
    ObjectNode book =
        json.putObject("workbook")
            .put("name", reading.draft.name())
            .put("usable", reading.isUsable())
            .put("hasForecast", reading.hasForecast())
            .put("holdsHistory", reading.holdsHistory);
    sentences(book, "problems", reading.problems);
    sentences(book, "notes", reading.notes());
    book.set("excerpts", JSON.valueToTree(reading.excerpts));
    ObjectNode lists = book.putObject("lists");
    Arrays.stream(ScenarioSheet.values())
        .forEach(
            kind ->
                reading
                    .draft
                    .list(kind)
                    .ifPresent(file -> lists.put(kind.title, String.valueOf(file.getFileName()))));
    for (SheetGrid grid : reading.grids) {
      ObjectNode entry = book.withArrayProperty("grids").addObject().put("title", grid.title());
      entry.set("headings", JSON.valueToTree(grid.headings()));
      entry.set("lines", JSON.valueToTree(grid.lines()));
      grid.spareRow().ifPresent(row -> entry.put("spareRow", row));
    }
    reading
        .plan()
        .ifPresent(
            plan -> {
              ObjectNode entry = json.putObject("plan");
              result(entry, plan, plan.site().lines().stream().map(LineFigures::name));
              FiguresJson.write(plan.site(), view.before(), entry);
            });
  }

  private void result(ObjectNode entry, Delivery result, Stream<String> lines) {
    entry.put("html", wording.apply(PageParts.bodyOf(result.page())));
    sentences(entry, "misses", result.misses());
    lines.filter(name -> !name.isEmpty()).forEach(entry.putArray("lines")::add);
  }

  private void variants() {
    List<SiteFigures.Alternative> plans =
        new ArrayList<>(
            view.variants().stream()
                .map(variant -> new SiteFigures.Alternative(variant.name(), variant.figures()))
                .toList());
    ObjectNode entry = json.putObject("variants");
    plans.stream().map(SiteFigures.Alternative::name).forEach(entry.putArray("names")::add);
    view.reading()
        .flatMap(Reading::plan)
        .ifPresent(plan -> plans.add(new SiteFigures.Alternative("Now", plan.site())));
    entry.put("html", view.variants().isEmpty() ? "" : PageParts.table(SideBySide.of(plans)));
  }

  private void sentences(ObjectNode entry, String name, List<String> texts) {
    texts.stream().map(wording).forEach(entry.putArray(name)::add);
  }
}
