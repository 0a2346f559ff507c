package org.cycleplan.internal.text;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Compares what people type with what they mean. */
public final class Spelling {
  private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cf}&&[^\\u200C\\u200D]]");
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}\\p{Cc}]+");

  private Spelling() {}

  /** Without stray, non-breaking or invisible spaces. */
  public static String clean(String text) {
    boolean plain = !text.startsWith(" ") && !text.endsWith(" ") && !text.contains("  ");
    for (int i = 0; plain && i < text.length(); i++) {
      plain = text.charAt(i) >= ' ' && text.charAt(i) < 127;
    }
    return plain
        ? text
        : Normalizer.normalize(
            SPACES.matcher(INVISIBLE.matcher(text).replaceAll("")).replaceAll(" ").strip(),
            Normalizer.Form.NFC);
  }

  /** Only the letters and digits, in lower case. */
  public static String key(String text) {
    String lower = text.toLowerCase(Locale.ROOT);
    StringBuilder key = new StringBuilder(lower.length());
    // A pattern would take a thirtieth of a short command.
    for (int at = 0; at < lower.length(); at = lower.offsetByCodePoints(at, 1)) {
      if (isLetterOrNumber(lower.codePointAt(at))) {
        key.appendCodePoint(lower.codePointAt(at));
      }
    }
    return key.toString();
  }

  private static boolean isLetterOrNumber(int codePoint) {
    return Character.isLetterOrDigit(codePoint)
        || Character.getType(codePoint) == Character.LETTER_NUMBER
        || Character.getType(codePoint) == Character.OTHER_NUMBER;
  }

  /** The candidate that the text is most likely a slip for. */
  public static Optional<String> nearest(String text, Collection<String> candidates) {
    String key = key(text);
    int allowed = key.length() < 16 ? 2 : 3;
    LevenshteinDistance distance = new LevenshteinDistance(allowed);
    return candidates.stream()
        .filter(candidate -> distance.apply(key, key(candidate)) >= 0)
        // In a short word, two changes make another word, unless they only swap letters.
        .filter(
            candidate ->
                key.length() > 5
                    || distance.apply(key, key(candidate)) < 2
                    || Arrays.equals(
                        key.chars().sorted().toArray(), key(candidate).chars().sorted().toArray()))
        .min(Comparator.comparingInt(candidate -> distance.apply(key, key(candidate))));
  }

  /** A question to end a message with, or nothing. */
  public static String didYouMean(String text, Collection<String> candidates) {
    return nearest(text, candidates).map(match -> " Did you mean " + quote(match) + "?").orElse("");
  }

  public static String quote(String text) {
    return "\"" + (text.length() > 60 ? text.substring(0, 57) + "..." : text) + "\"";
  }
}
