package org.cycleplan;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackagedJarIT {
  @TempDir Path folder;

  @Test
  void theJarAloneRunsTheMainJobOutsideTheCheckout() throws Exception {
    Files.copy(Path.of("target", "cycleplan.jar"), folder.resolve("cycleplan.jar"));
    Files.copy(Path.of("scenarios", "polymer-line.xlsx"), folder.resolve("plant.xlsx"));
    assertThat(run("optimize", "plant.xlsx", "--html", "plan.html"))
        .contains("keeps every promise")
        .doesNotContain("WARN", "SLF4J", "Exception");
    assertThat(folder.resolve("plant-plan.xlsx")).isNotEmptyFile();
    assertThat(run("--version")).matches("cycleplan \\d+\\.\\d+\\.\\d+\\s+");
  }

  private String run(String... arguments) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-jar",
                "cycleplan.jar"));
    command.addAll(List.of(arguments));
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output.replaceAll("(?m)^(NOTE: )?Picked up .*\\R", "");
  }
}
