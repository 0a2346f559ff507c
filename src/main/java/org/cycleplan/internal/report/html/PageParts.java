package org.cycleplan.internal.report.html;

import org.cycleplan.internal.report.Listing;

/** Pieces of the result page, for another page to show. Users' text is escaped in them. */
public final class PageParts {
  private PageParts() {}

  public static String style() {
    return Page.style();
  }

  public static String bodyOf(String page) {
    return page.substring(page.indexOf("<body>") + "<body>".length(), page.lastIndexOf("</body>"));
  }

  public static String table(Listing listing) {
    return Markup.table(listing);
  }
}
