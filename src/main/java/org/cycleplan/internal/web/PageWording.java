package org.cycleplan.internal.web;

import java.util.List;
import java.util.Map;

/** Messages advise commands and options. In the page, they advise its own buttons. */
final class PageWording {
  private static final List<Map.Entry<String, String>> CHANGES =
      List.of(
          Map.entry("Say which with --[a-z-]+[a-z ,]*\\.", "Choose which."),
          Map.entry("(Rename it, or name|name) it with --[a-z]+-column", "choose it"),
          Map.entry("say so with --negative-sales", "tick that it is a ledger"),
          Map.entry(" with --skip-unusable", ""),
          Map.entry("--date-column changes that", "Choose another column to change that"),
          Map.entry(
              "give (an order history|a file|a fresh export|it) with --(orders|stock)", "add $1"),
          Map.entry("no --open-orders", "no such file"),
          Map.entry(" Ask for fewer --weeks\\.", ""),
          Map.entry("`cycleplan optimize`", "Find the best plan"),
          Map.entry(" ?`cycleplan (simulate|template)`[^.<>]*\\.", ""));

  private PageWording() {}

  static String of(String message) {
    String text = message;
    for (Map.Entry<String, String> change : CHANGES) {
      text = text.replaceAll(change.getKey(), change.getValue());
    }
    return text;
  }
}
