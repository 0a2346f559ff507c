package org.cycleplan.internal.web;

import static java.util.Objects.requireNonNull;

import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.util.JavalinException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.io.IOUtils;
import org.cycleplan.internal.app.desk.Desk;
import org.cycleplan.internal.io.files.InputLimits;
import org.cycleplan.internal.report.html.PageParts;
import org.cycleplan.internal.text.InputException;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** Serves the page, on the loopback address only. */
public final class PageServer {
  private static final String LOOPBACK = "127.0.0.1";
  private static final int MOST_THREADS = 32;
  private static final List<String> FILES =
      List.of(
          "index.html",
          "app.css",
          "app.js",
          "api.js",
          "dom.js",
          "grid.js",
          "paste.js",
          "problems.js",
          "question.js",
          "sheets.js",
          "lists.js",
          "results.js",
          "whatif.js");
  private static final Map<String, String> TYPES =
      Map.of("html", "text/html", "css", "text/css", "js", "text/javascript");

  private final Desk desk = new Desk();
  private final Guard guard = new Guard();
  private final WorkQueue queue = new WorkQueue(desk);
  private final Javalin server;

  private PageServer(int port) {
    server =
        Javalin.create(
            config -> {
              config.startup.showJavalinBanner = false;
              config.startup.showOldJavalinVersionWarning = false;
              config.startup.startupWatcherEnabled = false;
              config.jetty.host = LOOPBACK;
              config.jetty.port = port;
              config.jetty.threadPool = new QueuedThreadPool(MOST_THREADS, 4);
              config.http.maxRequestSize = Api.MOST_JSON_BYTES;
              config.http.compressionStrategy = CompressionStrategy.NONE;
              config.routes.before(guard::checkSender);
              config.routes.exception(
                  HttpResponseException.class,
                  (refusal, request) ->
                      Api.refuse(
                          request, refusal.getStatus(), String.valueOf(refusal.getMessage())));
              config.routes.exception(
                  InputException.class,
                  (bad, request) -> Api.refuse(request, 400, String.valueOf(bad.getMessage())));
              // A failure's own message may hold a path, which the page does not show.
              config.routes.exception(
                  Exception.class,
                  (failure, request) ->
                      Api.refuse(
                          request,
                          500,
                          "cycleplan failed, through no fault of your input ("
                              + failure.getClass().getSimpleName()
                              + ")."));
              FILES.forEach(
                  name ->
                      config.routes.get(
                          name.equals("index.html") ? "/" : "/" + name,
                          request ->
                              send(
                                  request,
                                  name,
                                  IOUtils.toString(
                                      requireNonNull(PageServer.class.getResource(name)),
                                      StandardCharsets.UTF_8))));
              config.routes.get(
                  "/page.css", request -> send(request, "page.css", PageParts.style()));
              new Api(desk, queue, guard).addTo(config.routes);
            });
  }

  /** Port 0 picks a free one. Only a copy of the file is worked on. */
  public static PageServer start(int port, Optional<Path> file) {
    PageServer page = new PageServer(port);
    try {
      file.ifPresent(page::open);
      page.server.start();
      return page;
    } catch (JavalinException taken) {
      page.stop();
      throw new InputException(
          "Port "
              + port
              + " cannot be used: another program may have it. Choose another with --port, or leave"
              + " that out.");
    } catch (InputException bad) {
      page.stop();
      throw bad;
    }
  }

  /** With the token that the page needs. */
  public URI address() {
    return URI.create("http://" + LOOPBACK + ":" + server.port() + "/#token=" + guard.token);
  }

  /** Returns the workbook that is left behind, if it has unsaved edits. */
  public Optional<Path> stop() {
    queue.close();
    server.stop();
    return desk.close();
  }

  private void open(Path file) {
    InputLimits.requireReadable(file, InputLimits.FILE_BYTES);
    try (InputStream content = Files.newInputStream(file)) {
      List<String> refusal =
          queue.perform(own -> own.open(String.valueOf(file.getFileName()), content)).refusal();
      if (!refusal.isEmpty()) {
        throw new InputException(refusal.stream().map(desk::withoutPaths).toList());
      }
    } catch (IOException failure) {
      throw InputLimits.unreadable(file, failure);
    }
  }

  private static void send(Context request, String name, String content) {
    request
        .contentType(TYPES.get(name.substring(name.indexOf('.') + 1)) + "; charset=utf-8")
        .result(content.getBytes(StandardCharsets.UTF_8));
  }
}
