package org.cycleplan.internal.report.html;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntFunction;
import org.cycleplan.internal.report.Listing;
import org.cycleplan.internal.report.NumberStyle;

/** Small pieces of HTML and SVG. Every text from a user goes through {@link #text}. */
final class Markup {
  private static final int LONGEST_UNWRAPPED = 40;

  private Markup() {}

  static String text(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** Fills a pattern's {@code %s}: texts are escaped, and numbers are rounded to three decimals. */
  static String fill(String pattern, Object... values) {
    return String.format(
        Locale.ROOT,
        pattern,
        Arrays.stream(values)
            .map(
                value ->
                    value instanceof Double number
                        ? BigDecimal.valueOf(number)
                            .setScale(3, RoundingMode.HALF_UP)
                            .stripTrailingZeros()
                            .toPlainString()
                        : text(value.toString()))
            .toArray());
  }

  static String table(Listing listing) {
    IntFunction<String> align =
        column -> listing.headings().get(column).look() == NumberStyle.TEXT ? "text" : "number";
    StringBuilder html = new StringBuilder("<div class=\"scroll\"><table><thead><tr>");
    for (int column = 0; column < listing.headings().size(); column++) {
      html.append(
          fill(
              "<th scope=\"col\" class=\"%s\">%s</th>",
              align.apply(column), listing.headings().get(column).text()));
    }
    html.append("</tr></thead><tbody>\n");
    for (Listing.Line line : listing.lines()) {
      html.append(
          line.flagged()
              ? "<tr class=\"missed\">"
              : line.total() ? "<tr class=\"total\">" : "<tr>");
      for (int column = 0; column < line.cells().size(); column++) {
        String text = listing.text(line, column);
        html.append(
            fill(
                "<td class=\"%s\">%s</td>",
                align.apply(column)
                    + (column > 0 && text.length() > LONGEST_UNWRAPPED ? " prose" : ""),
                text));
      }
      html.append("</tr>\n");
    }
    return html.append("</tbody></table></div>\n").toString();
  }
}
