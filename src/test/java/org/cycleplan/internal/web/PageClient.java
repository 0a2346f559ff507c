package org.cycleplan.internal.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.io.FileUtils;

/** Asks a server what its page would, over plain HTTP. */
public final class PageClient implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();

  final PageServer server;
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private int revision;

  public PageClient(Optional<Path> file) {
    server = PageServer.start(0, file);
  }

  String token() {
    return server.address().getFragment().substring("token=".length());
  }

  HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(server.address().resolve(path))
        .header(Guard.TOKEN_HEADER, token());
  }

  HttpResponse<byte[]> send(HttpRequest.Builder request) {
    return http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray()).join();
  }

  HttpResponse<byte[]> post(String path, byte[] body) {
    return send(request(path).POST(HttpRequest.BodyPublishers.ofByteArray(body)));
  }

  public JsonNode view() {
    return json(send(request("/api/view")));
  }

  JsonNode act(String action, Map<String, Object> body) {
    ObjectNode json = JSON.valueToTree(body);
    json.putIfAbsent("revision", json.numberNode(revision));
    return json(post("/api/do/" + action, json.toString().getBytes(StandardCharsets.UTF_8)));
  }

  JsonNode upload(String list, String name, String content) {
    return json(
        post(
            "/api/file" + list + "?name=" + URLEncoder.encode(name, StandardCharsets.UTF_8),
            content.getBytes(StandardCharsets.UTF_8)));
  }

  /** The row is the sheet's, and the column counts in the grid. */
  public JsonNode type(String sheet, int row, int column, String text) {
    return act(
        "type",
        Map.of(
            "sheet", sheet, "cells", List.of(Map.of("row", row, "column", column, "text", text))));
  }

  public JsonNode search(String goal) {
    JsonNode view = json(post("/api/search/" + goal, new byte[0]));
    while (view.at("/search/running").asBoolean()) {
      LockSupport.parkNanos(50_000_000);
      view = view();
    }
    return view;
  }

  Path download(String what, Path file) throws IOException {
    HttpResponse<byte[]> response = post("/api/download/" + what, new byte[0]);
    assertThat(response.statusCode()).isEqualTo(200);
    return Files.write(file, response.body());
  }

  JsonNode json(HttpResponse<byte[]> response) {
    try {
      JsonNode json = JSON.readTree(response.body());
      revision = json.path("revision").asInt(revision);
      return json;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  @Override
  public void close() {
    server
        .stop()
        .ifPresent(unsaved -> FileUtils.deleteQuietly(unsaved.getParent().getParent().toFile()));
  }
}
