package org.cycleplan.internal.io.xlsx;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbookType;
import org.cycleplan.internal.io.files.OutputFile;
import org.cycleplan.internal.io.files.Snapshot;
import org.cycleplan.internal.io.files.SourceFile;
import org.cycleplan.internal.io.files.WorkbookArchive;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTDefinedName;

/**
 * An input workbook, loaded to take a result, whose sheets are put back untouched when that is
 * saved.
 */
final class KeptSheets {
  final XSSFWorkbook book;
  final boolean hadMacros;
  private final Snapshot snapshot;
  private final Set<XSSFSheet> untouched = Collections.newSetFromMap(new IdentityHashMap<>());

  private final Set<String> staleParts = new HashSet<>();

  private KeptSheets(Snapshot snapshot, Set<String> edited) throws IOException {
    this.snapshot = snapshot;
    XSSFWorkbook empty = WorkbookArchive.load(snapshot, part -> true);
    Set<String> loaded =
        edited.stream()
            .map(empty::getSheet)
            .filter(Objects::nonNull)
            .map(KeptSheets::partOf)
            .collect(Collectors.toSet());
    book =
        loaded.isEmpty() ? empty : WorkbookArchive.load(snapshot, Predicate.not(loaded::contains));
    book.setWorkbookType(XSSFWorkbookType.XLSX);
    hadMacros = WorkbookArchive.hasMacros(snapshot);
    for (int index = 0; index < book.getNumberOfSheets(); index++) {
      if (!edited.contains(book.getSheetName(index))
          && WorkbookArchive.isWorksheet(partOf(book.getSheetAt(index)))) {
        untouched.add(book.getSheetAt(index));
      }
    }
  }

  /** Empty for an .xls or a strict file. Only the cells of the named sheets can be changed. */
  static Optional<KeptSheets> load(Snapshot snapshot, SourceFile source, Set<String> edited) {
    try {
      return Optional.of(new KeptSheets(snapshot, edited))
          .filter(kept -> kept.book.getNumberOfSheets() == source.sheets().size());
    } catch (IOException | RuntimeException otherFormat) {
      return Optional.empty();
    }
  }

  /** Takes these sheets out, and returns those of them that the others refer to. */
  Set<String> remove(Set<String> names) {
    for (String name : names) {
      untouched.remove(book.getSheet(name));
      book.removeSheetAt(book.getSheetIndex(name));
    }
    Set<String> parts =
        IntStream.range(0, book.getNumberOfSheets())
            .mapToObj(index -> partOf(book.getSheetAt(index)))
            .collect(Collectors.toSet());
    Set<String> referred = referredTo(parts, names);
    names.stream()
        .filter(
            name ->
                book.getAllNames().stream()
                    .map(each -> String.valueOf(each.getRefersToFormula()))
                    .anyMatch(
                        formula -> formula.contains(name + "!") || formula.contains(name + "'!")))
        .forEach(referred::add);
    return referred;
  }

  /**
   * POI's own renaming parses and rewrites every formula. Here they keep their text, and so refer
   * to the sheet that takes the name; only the sheet's print areas and filter follow it.
   */
  void rename(int index, String name) {
    String old = book.getSheetName(index);
    if (!old.equals(name)) {
      book.getCTWorkbook().getSheets().getSheetArray(index).setName(name);
      for (var defined :
          book.getCTWorkbook().isSetDefinedNames()
              ? book.getCTWorkbook().getDefinedNames().getDefinedNameList()
              : List.<CTDefinedName>of()) {
        if (defined.isSetLocalSheetId()
            && defined.getLocalSheetId() == index
            && defined.getName().startsWith("_xlnm.")) {
          defined.setStringValue(
              defined
                  .getStringValue()
                  .replaceAll(
                      "'?" + Pattern.quote(old) + "'?!",
                      Matcher.quoteReplacement("'" + name + "'!")));
        }
      }
    }
  }

  /**
   * Not every program heeds the wish to recalculate. So the user's own sheets lose their stored
   * results if they refer to one of these. Those that are read as input keep theirs.
   */
  void dropResultsThatReferTo(Set<String> changed) {
    untouched.stream()
        .filter(
            sheet ->
                Arrays.stream(ScenarioSheet.values())
                    .noneMatch(input -> input.isNamed(sheet.getSheetName())))
        .map(KeptSheets::partOf)
        .filter(part -> !referredTo(Set.of(part), changed).isEmpty())
        .forEach(staleParts::add);
  }

  private Set<String> referredTo(Set<String> parts, Set<String> sheetNames) {
    try {
      return WorkbookArchive.referredTo(snapshot, parts, sheetNames);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Writes what POI has made of the workbook, with the untouched sheets as they were. */
  void putBack(OutputFile.Content made, OutputStream out) throws IOException {
    Path draft = Files.createTempFile("cycleplan", ".xlsx");
    try {
      try (OutputStream first = new BufferedOutputStream(Files.newOutputStream(draft))) {
        made.writeTo(first);
      }
      WorkbookArchive.putBack(
          draft,
          snapshot,
          untouched.stream().map(KeptSheets::partOf).collect(Collectors.toSet()),
          staleParts,
          out);
    } finally {
      Files.delete(draft);
    }
  }

  private static String partOf(XSSFSheet sheet) {
    return sheet.getPackagePart().getPartName().getName().substring(1);
  }
}
