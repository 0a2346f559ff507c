package org.cycleplan.internal.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.config.RoutesConfig;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cycleplan.internal.app.desk.Desk;
import org.cycleplan.internal.app.desk.DeskView;
import org.cycleplan.internal.app.desk.Download;
import org.cycleplan.internal.app.desk.Example;
import org.cycleplan.internal.app.desk.Search;
import org.cycleplan.internal.io.files.DateText;
import org.cycleplan.internal.io.files.InputLimits;
import org.cycleplan.internal.io.grid.SheetGrid;
import org.cycleplan.internal.io.xlsx.CellEdit;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.cycleplan.internal.text.InputException;

/** What the page can ask for. Every route needs the token, and none takes a path. */
final class Api {
  static final long MOST_JSON_BYTES = 8 * InputLimits.MEGABYTE;

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Set<ScenarioSheet> LISTS =
      Set.of(
          ScenarioSheet.ORDERS,
          ScenarioSheet.FORECAST,
          ScenarioSheet.STOCK,
          ScenarioSheet.OPEN_ORDERS);

  private final Desk desk;
  private final WorkQueue queue;
  private final Guard guard;

  Api(Desk desk, WorkQueue queue, Guard guard) {
    this.desk = desk;
    this.queue = queue;
    this.guard = guard;
  }

  void addTo(RoutesConfig routes) {
    routes.get("/api/view", guarded(this::sendView));
    routes.get("/api/search", guarded(request -> send(request, ViewJson.of(queue.search()))));
    routes.post(
        "/api/search/{goal}",
        guarded(
            request -> {
              queue.start(new Search(named(Search.Goal.class, request.pathParam("goal"))));
              sendView(request);
            }));
    routes.post(
        "/api/stop",
        guarded(
            request -> {
              queue.search().ifPresent(Search::stop);
              sendView(request);
            }));
    routes.post("/api/file", guarded(request -> upload(request, Optional.empty())));
    routes.post(
        "/api/file/{list}",
        guarded(request -> upload(request, Optional.of(list(request.pathParam("list"))))));
    routes.post(
        "/api/do/{action}",
        guarded(request -> perform(request, action(request.pathParam("action"), body(request)))));
    routes.post("/api/download/{subject}/{form}", guarded(this::download));
  }

  static void refuse(Context request, int status, String why) {
    ObjectNode json = JSON.createObjectNode();
    json.putArray("refusal").add(why);
    send(request.status(status), json);
  }

  private Handler guarded(Handler handler) {
    return request -> {
      guard.checkToken(request);
      handler.handle(request);
    };
  }

  private static Consumer<Desk> action(String name, JsonNode body) {
    return switch (name) {
      case "example" -> desk -> desk.open(named(Example.class, body.path("name").asText()));
      case "type" ->
          edit(
              body, grid -> grid.typing(body.path("cells").valueStream().map(Api::typed).toList()));
      case "remove-rows" ->
          edit(
              body,
              grid -> grid.removing(body.path("rows").valueStream().map(JsonNode::asInt).toList()));
      case "swap-rows" ->
          edit(
              body, grid -> grid.swapping(body.path("first").asInt(), body.path("second").asInt()));
      case "demand" -> desk -> desk.changeDemand(body.path("percent").asDouble(Double.NaN));
      case "undo" -> desk -> desk.go(-1);
      case "redo" -> desk -> desk.go(1);
      case "answer" -> desk -> desk.answer(QuestionJson.answers(body, desk.view()));
      case "drop-question" -> Desk::dropQuestion;
      case "review-list" -> desk -> desk.review(list(body.path("list").asText()));
      case "remove-list" -> desk -> desk.removeList(list(body.path("list").asText()));
      case "keep-variant" -> desk -> desk.keepVariant(body.path("name").asText());
      case "open-variant" -> desk -> desk.openVariant(body.path("name").asText());
      case "remove-variant" -> desk -> desk.removeVariant(body.path("name").asText());
      case "load-cycle" -> desk -> desk.loadCycle(date(body.path("date").asText()));
      default -> throw new NotFoundResponse("There is no such action.");
    };
  }

  /** A second tab may show an older draft, whose rows are not this one's. */
  private static Consumer<Desk> edit(JsonNode body, Function<SheetGrid, List<CellEdit>> change) {
    return desk -> {
      if (body.path("revision").asInt(-1) != desk.view().revision()) {
        throw new InputException(
            "The workbook was changed in another tab, so this edit was not made. Here it is as it"
                + " stands.");
      }
      desk.edit(body.path("sheet").asText(), change);
    };
  }

  private static SheetGrid.Typed typed(JsonNode cell) {
    return new SheetGrid.Typed(
        cell.path("row").asInt(-1),
        cell.path("below").asInt(0),
        cell.path("column").asInt(-1),
        cell.path("text").asText(),
        cell.path("decimalPoint").asBoolean(true));
  }

  private void upload(Context request, Optional<ScenarioSheet> list) throws IOException {
    if (request.req().getContentLengthLong() > InputLimits.FILE_BYTES) {
      throw new ContentTooLargeResponse(
          "This file is too large: the limit is "
              + InputLimits.FILE_BYTES / InputLimits.MEGABYTE
              + " MB.");
    }
    String name = Objects.requireNonNullElse(request.queryParam("name"), "");
    InputStream content = request.req().getInputStream();
    perform(
        request,
        own ->
            list.ifPresentOrElse(
                kind -> own.addList(kind, name, content), () -> own.open(name, content)));
  }

  private void download(Context request) {
    Download wanted =
        new Download(
            named(Download.Subject.class, request.pathParam("subject")),
            named(Download.Form.class, request.pathParam("form")),
            Stream.ofNullable(request.queryParam("line"))
                .filter(line -> line.matches("\\d{1,4}"))
                .mapToInt(Integer::parseInt)
                .findFirst());
    DeskView view =
        queue.perform(
            own -> {
              Path file = own.download(wanted);
              try {
                byte[] content = Files.readAllBytes(file);
                request
                    .contentType("application/octet-stream")
                    .header(
                        "Content-Disposition",
                        "attachment; filename*=UTF-8''"
                            + URLEncoder.encode(
                                    String.valueOf(file.getFileName()), StandardCharsets.UTF_8)
                                .replace("+", "%20"))
                    .result(content);
              } catch (IOException failure) {
                throw new UncheckedIOException(failure);
              }
            });
    if (!view.refusal().isEmpty()) {
      answer(request, view);
    }
  }

  private void perform(Context request, Consumer<Desk> action) {
    answer(request, queue.perform(action));
  }

  private void answer(Context request, DeskView view) {
    send(request.status(view.refusal().isEmpty() ? 200 : 422), json(view, Optional.empty()));
  }

  /** The search is looked at first: once it has ended, the view has its result. */
  private void sendView(Context request) {
    Optional<Search> search = queue.search();
    send(request, json(desk.view(), search));
  }

  private ObjectNode json(DeskView view, Optional<Search> search) {
    return new ViewJson(view, text -> PageWording.of(desk.withoutPaths(text))).with(search);
  }

  private static void send(Context request, JsonNode json) {
    request
        .contentType("application/json; charset=utf-8")
        .result(json.toString().getBytes(StandardCharsets.UTF_8));
  }

  private static JsonNode body(Context request) {
    if (request.req().getContentLengthLong() > MOST_JSON_BYTES) {
      throw new ContentTooLargeResponse(
          "That is too much for one paste. Put it into the workbook, and open that.");
    }
    try {
      return JSON.readTree(request.bodyAsBytes());
    } catch (IOException malformed) {
      throw new BadRequestResponse("The request is not JSON.");
    }
  }

  private static Optional<LocalDate> date(String text) {
    if (text.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        DateText.typed(text, null)
            .orElseThrow(
                () -> new InputException("The first day must be a date, such as 2027-01-31.")));
  }

  private static ScenarioSheet list(String title) {
    return LISTS.stream()
        .filter(sheet -> sheet.isNamed(title))
        .findFirst()
        .orElseThrow(() -> new InputException("There is no such list."));
  }

  private static <T extends Enum<T>> T named(Class<T> type, String name) {
    return Arrays.stream(type.getEnumConstants())
        .filter(each -> each.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(() -> new InputException("There is no such choice."));
  }
}
