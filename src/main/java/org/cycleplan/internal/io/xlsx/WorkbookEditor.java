package org.cycleplan.internal.io.xlsx;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Sheet;
import org.cycleplan.internal.io.files.Snapshot;
import org.cycleplan.internal.io.files.SourceFile;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.text.Wording;

/** Writes a copy of a workbook with some cells changed. It need not be a valid scenario. */
public final class WorkbookEditor {
  private WorkbookEditor() {}

  /**
   * An earlier result's figures are left out, since they no longer hold. Returns a sentence for all
   * else that is lost.
   */
  public static List<String> write(Path workbook, List<CellEdit> edits, Path file) {
    Snapshot snapshot = Snapshot.of(workbook);
    try (SourceFile source = SourceFile.open(snapshot)) {
      FollowingFormulas formulas = new FollowingFormulas(snapshot, edits);
      Set<String> changed =
          Stream.concat(edits.stream().map(CellEdit::sheet), formulas.sheets())
              .collect(Collectors.toSet());
      Optional<KeptSheets> kept = KeptSheets.load(snapshot, source, changed);
      if (kept.isEmpty()) {
        return writeValues(source, edits, file);
      }
      OutputBook output = new OutputBook(kept.get(), ResultSheets.in(source));
      List<String> replaced =
          edits.stream().filter(edit -> edit.applyTo(output.book)).map(CellEdit::place).toList();
      if (!replaced.isEmpty()) {
        output.lose(
            "What you typed took the place of a formula, in " + Wording.list(replaced) + ".");
      }
      formulas.applyTo(output.book);
      formulas.notes().forEach(output::lose);
      output.askForRecalculation(source, changed);
      output.save(file);
      return output.losses();
    }
  }

  /** A file that cannot be kept as it is first becomes an ordinary one. */
  private static List<String> writeValues(SourceFile source, List<CellEdit> edits, Path file) {
    OutputBook output = new OutputBook();
    output.loseAllButValues(String.valueOf(source.path().getFileName()));
    Set<String> oldFigures = ResultSheets.in(source);
    Set<String> edited = edits.stream().map(CellEdit::sheet).collect(Collectors.toSet());
    for (SourceSheet from : source.sheets()) {
      Consumer<Sheet> copy = sheet -> SheetValues.copy(from, sheet, output.styles, Map.of(), 0);
      if (edited.contains(from.name())) {
        copy.accept(output.book.createSheet(from.name()));
      } else if (!oldFigures.contains(from.name())) {
        output.stream(from.name(), copy);
      }
    }
    edits.forEach(edit -> edit.applyTo(output.book));
    output.save(file);
    return output.losses();
  }
}
