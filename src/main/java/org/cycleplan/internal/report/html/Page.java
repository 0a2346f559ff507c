package org.cycleplan.internal.report.html;

import static java.util.Objects.requireNonNull;
import static org.cycleplan.internal.report.html.Markup.fill;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.cycleplan.internal.figures.Intake;
import org.cycleplan.internal.report.IntakeTables;
import org.cycleplan.internal.report.Listing;

/** One page being written, with no scripts and nothing to fetch. */
final class Page {
  private final StringBuilder html = new StringBuilder();

  Page(String title) {
    html.append(
            fill(
                "<!DOCTYPE html>\n"
                    + "<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\""
                    + " content=\"width=device-width, initial-scale=1\"><link rel=\"icon\""
                    + " href=\"data:,\"><title>%s</title>\n"
                    + "<style>\n",
                title))
        .append(style())
        .append("</style></head><body>\n");
  }

  /** A part opens with its summary and misses, beside a picture that may be empty. */
  void open(String title, List<String> summary, List<String> misses, String picture) {
    html.append(fill("<h1>%s</h1>\n<div class=\"pair\"><div class=\"story\">", title));
    summary.forEach(sentence -> html.append(fill("<p>%s</p>\n", sentence)));
    misses.forEach(miss -> html.append(fill("<p class=\"missed\">%s</p>\n", miss)));
    html.append("</div>").append(picture).append("</div>\n");
  }

  /** The markup must be safe already. */
  Page append(String markup) {
    html.append(markup);
    return this;
  }

  /** A table with no lines is left out. */
  void section(Listing table, String picture) {
    if (!table.lines().isEmpty()) {
      html.append(fill("<section><h2>%s</h2>", table.title()))
          .append(table.note().isEmpty() ? "" : fill("<p class=\"note\">%s</p>", table.note()))
          .append(picture)
          .append(Markup.table(table))
          .append("</section>\n");
    }
  }

  String close(List<String> warnings, List<Intake> intakes) {
    if (!warnings.isEmpty()) {
      html.append("<section><h2>Good to know</h2>");
      warnings.forEach(warning -> html.append(fill("<p>%s</p>\n", warning)));
      html.append("</section>\n");
    }
    IntakeTables.of(intakes).forEach(table -> section(table, ""));
    return html.append("</body></html>\n").toString();
  }

  static String style() {
    try (InputStream in = requireNonNull(Page.class.getResourceAsStream("page.css"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
