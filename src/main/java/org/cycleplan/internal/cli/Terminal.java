package org.cycleplan.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;

/**
 * Where a command reports: results on standard output, and all else on standard error.
 *
 * @param interactive whether a person is watching, who then sees progress on one line
 */
record Terminal(PrintWriter out, PrintWriter err, boolean interactive, Interruption interruption) {
  private static final int PROGRESS_WIDTH = 79;

  void progress(String text) {
    if (interactive) {
      err.print(
          "\r" + String.format("%-" + PROGRESS_WIDTH + "." + PROGRESS_WIDTH + "s", text) + "\r");
      err.flush();
    }
  }

  void say(String text) {
    progress("");
    err.println(text);
  }

  void error(String text) {
    say("Error: " + text);
  }

  void print(JsonNode json) {
    print(json.toPrettyString());
  }

  void print(String result) {
    progress("");
    out.println(result);
  }
}
