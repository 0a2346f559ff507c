package org.cycleplan.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.cycleplan.internal.io.files.OutputFile;
import org.cycleplan.internal.io.xlsx.Template;
import org.cycleplan.internal.text.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "template",
    description =
        "Write a workbook to fill in; with --orders, with its products and demand filled in.",
    footer = {
      "",
      "Examples:",
      "  cycleplan template plant.xlsx",
      "  cycleplan template plant.xlsx --orders export.csv --product-column Material"
    })
final class TemplateCommand extends Job {
  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "The workbook to write. Default: plant.xlsx, unless that exists.")
  @Nullable Path file;

  @Option(names = "--out", paramLabel = "PATH", description = "The same as FILE.")
  @Nullable Path out;

  @Mixin HistoryOptions history = new HistoryOptions();

  @Override
  public Integer call() {
    Path target = out != null ? out : file != null ? file : Path.of("plant.xlsx");
    if (out != null && file != null) {
      throw new InputException("Give the workbook's name once: as FILE or with --out.");
    }
    if (out == null && file == null && Files.exists(target)) {
      throw new InputException(target + " exists. Name the workbook to write.");
    }
    OutputFile.check(target, Stream.ofNullable(history.file).toList());
    OutputFile.requireEnding(target, ".xlsx");
    Template.write(target, history.toOptions()).forEach(note -> terminal().say("Note: " + note));
    terminal()
        .say(
            "Wrote "
                + target
                + ". Fill in its Products sheet"
                + (history.file == null ? "" : " (Units per hour and Lead time (days) at least)")
                + ", then run: cycleplan optimize "
                + target);
    return Main.DONE;
  }
}
