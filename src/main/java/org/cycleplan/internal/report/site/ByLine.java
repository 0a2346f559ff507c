package org.cycleplan.internal.report.site;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gathers what is said about each line. */
final class ByLine {
  private ByLine() {}

  /** Each begins with its line's name, but one that holds for all of several lines is said once. */
  static <T> Stream<String> sentences(
      List<T> lines, Function<T, String> name, Function<T, List<String>> sentences) {
    List<List<String>> all = lines.stream().map(sentences).toList();
    return IntStream.range(0, lines.size())
        .boxed()
        .flatMap(
            line ->
                all.get(line).stream()
                    .map(
                        sentence ->
                            lines.size() > 1 && all.stream().allMatch(own -> own.contains(sentence))
                                ? "Every line: " + sentence
                                : name.apply(lines.get(line)) + ": " + sentence))
        .distinct();
  }
}
