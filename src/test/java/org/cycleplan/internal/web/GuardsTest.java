package org.cycleplan.internal.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.javalin.http.TooManyRequestsResponse;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.cycleplan.internal.Workbooks;
import org.cycleplan.internal.app.desk.Desk;
import org.cycleplan.internal.io.files.InputLimits;
import org.cycleplan.internal.text.InputException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the server refuses, over plain HTTP. */
class GuardsTest {
  private final PageClient client = new PageClient(Optional.empty());
  private final int port = client.server.address().getPort();

  @TempDir Path folder;

  @AfterEach
  void stop() {
    client.close();
  }

  @Test
  void itListensOnTheLoopbackAddressOnly() throws IOException {
    assertThat(client.server.address().getHost()).isEqualTo("127.0.0.1");
    Path sockets = Path.of("/proc/net");
    assumeTrue(Files.exists(sockets.resolve("tcp")), "This system does not list its sockets");
    List<String> listening = new ArrayList<>();
    for (Path table :
        Stream.of("tcp", "tcp6").map(sockets::resolve).filter(Files::exists).toList()) {
      Files.readAllLines(table).stream()
          .map(line -> line.trim().split(" +", -1))
          .filter(
              fields -> fields[3].equals("0A") && fields[1].endsWith(String.format(":%04X", port)))
          .forEach(fields -> listening.add(fields[1]));
    }
    assertThat(listening).singleElement().asString().contains("0100007F:");
  }

  @ParameterizedTest
  @CsvSource({
    "127.0.0.1:PORT,,200",
    "localhost:PORT,http://localhost:PORT,200",
    "plant.example:PORT,,403",
    "127.0.0.1.plant.example:PORT,,403",
    "127.0.0.1:1,,403",
    "127.0.0.1,,403",
    "127.0.0.1:PORT,http://plant.example,403",
    "127.0.0.1:PORT,http://127.0.0.1:1,403",
    "127.0.0.1:PORT,null,403"
  })
  void otherHostsAndOriginsAreRefusedEvenWithTheToken(String host, String origin, int status)
      throws IOException {
    for (String path : List.of("/", "/api/view")) {
      assertThat(
              raw(
                  "GET "
                      + path
                      + " HTTP/1.1\r\nHost: "
                      + host
                      + (origin == null ? "" : "\r\nOrigin: " + origin)))
          .startsWith("HTTP/1.1 " + status);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "GET,view",
    "GET,search",
    "POST,search/optimize",
    "POST,stop",
    "POST,file",
    "POST,file/Stock",
    "POST,do/undo",
    "POST,download/plan/xlsx"
  })
  void everyRouteNeedsTheToken(String method, String route) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(client.server.address().resolve("/api/" + route))
            .method(method, HttpRequest.BodyPublishers.noBody());
    assertThat(client.send(request).statusCode()).isEqualTo(401);
    assertThat(client.send(request.header(Guard.TOKEN_HEADER, "0".repeat(40))).statusCode())
        .isEqualTo(401);
  }

  @Test
  void thePageHoldsNoDataAndMayRunOnlyItsOwnScripts() {
    HttpResponse<byte[]> page = client.send(HttpRequest.newBuilder(client.server.address()));
    assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
        .contains("default-src 'none'", "script-src 'self';", "frame-ancestors 'none'")
        .doesNotContain("unsafe");
    assertThat(new String(page.body(), StandardCharsets.UTF_8))
        .contains("cycleplan")
        .doesNotContain(client.token(), "http");
  }

  @Test
  void aPathInARequestIsNeitherReadNorWritten() throws IOException {
    Path own = Workbooks.small().save(folder.resolve("own.xlsx"));
    byte[] before = Files.readAllBytes(own);
    assertThat(client.upload("", own.toString(), "").get("refusal").toString())
        .contains("own.xlsx is empty");
    assertThat(client.upload("", "../../" + own, "a;b").at("/question/file").asText())
        .isEqualTo("own.xlsx");
    assertThat(client.act("example", Map.of("name", own.toString())).has("workbook")).isFalse();
    assertThat(client.send(client.request("/Guard.class")).statusCode()).isEqualTo(404);
    assertThat(own).hasBinaryContent(before);
  }

  @Test
  void anUploadAboveTheLimitIsRefusedBeforeItIsRead() throws IOException {
    assertThat(
            raw(
                "POST /api/file HTTP/1.1\r\nHost: 127.0.0.1:PORT\r\nContent-Length: "
                    + (InputLimits.FILE_BYTES + 1)))
        .startsWith("HTTP/1.1 413")
        .contains("300 MB");
    assertThat(
            raw(
                "POST /api/do/undo HTTP/1.1\r\nHost: 127.0.0.1:PORT\r\nContent-Length: "
                    + (Api.MOST_JSON_BYTES + 1)))
        .startsWith("HTTP/1.1 413");
    assertThat(client.post("/api/do/undo", new byte[] {'{'}).statusCode()).isEqualTo(400);
  }

  @Test
  void workWaitsWithinABound() throws InterruptedException {
    Desk desk = new Desk();
    CountDownLatch running = new CountDownLatch(1);
    CompletableFuture<Void> gate = new CompletableFuture<>();
    CountDownLatch refused = new CountDownLatch(1);
    AtomicInteger done = new AtomicInteger();
    try (WorkQueue queue = new WorkQueue(desk)) {
      List<Thread> threads =
          Stream.generate(
                  () ->
                      new Thread(
                          () -> {
                            try {
                              queue.perform(
                                  own -> {
                                    running.countDown();
                                    gate.join();
                                    done.incrementAndGet();
                                  });
                            } catch (TooManyRequestsResponse full) {
                              refused.countDown();
                            }
                          }))
              .limit(WorkQueue.MOST_WAITING + 2)
              .toList();
      threads.get(0).start();
      running.await();
      threads.stream().skip(1).forEach(Thread::start);
      assertThat(refused.await(1, TimeUnit.MINUTES)).isTrue();
      gate.complete(null);
      for (Thread thread : threads) {
        thread.join();
      }
    }
    desk.close();
    assertThat(done).hasValue(WorkQueue.MOST_WAITING + 1);
  }

  @Test
  void aPortThatIsTakenIsNamed() {
    assertThatThrownBy(() -> PageServer.start(port, Optional.empty()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Port " + port);
  }

  /** Java's client would not send these headers. */
  private String raw(String head) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket
          .getOutputStream()
          .write(
              (head.replace("PORT", "" + port)
                      + "\r\n"
                      + Guard.TOKEN_HEADER
                      + ": "
                      + client.token()
                      + "\r\nConnection: close\r\n\r\n")
                  .getBytes(StandardCharsets.UTF_8));
      socket.shutdownOutput();
      return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
