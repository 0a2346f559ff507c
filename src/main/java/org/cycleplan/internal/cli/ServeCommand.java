package org.cycleplan.internal.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.cycleplan.internal.text.InputException;
import org.cycleplan.internal.web.PageServer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "serve",
    description = "Open cycleplan in your browser, for you alone on this machine.",
    footer = {
      "",
      "Examples:",
      "  cycleplan serve",
      "  cycleplan serve plant.xlsx --port 8080 --no-browser"
    })
final class ServeCommand extends Job {
  private static final long POLL_NANOS = 100_000_000;

  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "A workbook or an order export to start from. It is never written to.")
  @Nullable Path file;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port. Default: 0, which picks a free one.")
  int port;

  @Option(names = "--no-browser", description = "Only print the address.")
  boolean noBrowser;

  @Override
  public Integer call() {
    if (port < 0 || port > 65_535) {
      throw new InputException("--port must be from 0 to 65535.");
    }
    BooleanSupplier interrupted = terminal().interruption().listen();
    PageServer server = startQuietly();
    terminal().out().println(server.address());
    terminal().out().flush();
    terminal()
        .say(
            "cycleplan is at that address"
                + (noBrowser || browse(server.address()) ? "" : ", to be opened in your browser")
                + ". Leave this window open while you work; Ctrl-C ends it.");
    while (!interrupted.getAsBoolean() && !Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(POLL_NANOS);
    }
    server.stop().ifPresent(unsaved -> terminal().say("Your unsaved edits are in " + unsaved));
    return Main.DONE;
  }

  /** Javalin prints advice on logging libraries, and has no setting against that. */
  private PageServer startQuietly() {
    PrintStream err = System.err;
    System.setErr(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
    try {
      return PageServer.start(port, Optional.ofNullable(file));
    } finally {
      System.setErr(err);
    }
  }

  /** Java's own way needs a window system, which the commands do without. */
  private static boolean browse(URI address) {
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    List<String> command =
        new ArrayList<>(
            system.startsWith("windows")
                ? List.of("rundll32", "url.dll,FileProtocolHandler")
                : List.of(system.startsWith("mac") ? "open" : "xdg-open"));
    command.add(address.toString());
    try {
      new ProcessBuilder(command)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .redirectError(ProcessBuilder.Redirect.DISCARD)
          .start();
      return true;
    } catch (IOException none) {
      return false;
    }
  }
}
