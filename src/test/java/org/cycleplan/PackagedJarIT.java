package org.cycleplan;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class PackagedJarIT {
  @TempDir Path folder;

  @Test
  void theJarAloneRunsTheMainJobOutsideTheCheckout() throws Exception {
    Files.copy(Path.of("target", "cycleplan.jar"), folder.resolve("cycleplan.jar"));
    Files.copy(Path.of("templates", "plant.xlsx"), folder.resolve("plant.xlsx"));
    assertThat(run("optimize", "plant.xlsx", "--html", "plan.html"))
        .contains("keeps every promise")
        .doesNotContain("WARN", "SLF4J", "Exception");
    assertThat(folder.resolve("plant-plan.xlsx")).isNotEmptyFile();
    assertThat(run("--version")).matches("cycleplan \\d+\\.\\d+\\.\\d+\\s+");
  }

  @Test
  void theJarServesItsPageAndExamples() throws Exception {
    Process server =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-jar",
                "target/cycleplan.jar",
                "serve",
                "--no-browser")
            .redirectError(folder.resolve("errors.txt").toFile())
            .start();
    try {
      URI address = URI.create(server.inputReader(StandardCharsets.UTF_8).readLine());
      HttpRequest request =
          HttpRequest.newBuilder(address.resolve("/api/do/example"))
              .header("X-Cycleplan-Token", address.getFragment().substring("token=".length()))
              .POST(HttpRequest.BodyPublishers.ofString("{\"name\": \"polymer\"}"))
              .build();
      assertThat(
              HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString()).body())
          .contains("PE film", "<svg");
    } finally {
      server.destroy();
    }
    server.waitFor();
    assertThat(folder.resolve("errors.txt")).content().startsWith("cycleplan is at that address");
  }

  @Test
  void theJarCarriesEveryLibrarysLicenceAndNoLoggingBinding() throws Exception {
    try (JarFile jar = new JarFile("target/cycleplan.jar")) {
      List<String> names = jar.stream().map(JarEntry::getName).toList();
      String others =
          new String(
              jar.getInputStream(jar.getEntry("META-INF/licenses/README.txt")).readAllBytes(),
              StandardCharsets.UTF_8);
      List<String> libraries =
          Files.readAllLines(Path.of("target", "libraries.txt")).stream()
              .filter(line -> line.contains(":jar:"))
              .map(line -> line.split(":", -1)[1])
              .toList();
      assertThat(libraries)
          .contains("poi")
          .allSatisfy(
              library ->
                  assertThat(
                          others.contains(library)
                              || names.stream()
                                  .anyMatch(
                                      name ->
                                          name.matches(
                                              "META-INF/licenses/" + library + "-\\d.*LICENSE.*")))
                      .as(library)
                      .isTrue());
      assertThat(names)
          .noneMatch(
              name ->
                  name.matches(
                      "META-INF/services/org\\.(slf4j\\.spi\\.SLF4JServiceProvider|apache\\.logging\\.log4j\\.spi\\.Provider)"));
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theLauncherRunsABuiltJarWhereItCannotWriteWithAnyHeapAndLocale() throws Exception {
    Files.copy(Path.of("cycleplan"), folder.resolve("cycleplan"));
    Files.copy(
        Path.of("target", "cycleplan.jar"),
        Files.createDirectory(folder.resolve("target")).resolve("cycleplan.jar"));
    // Not even root can write to a folder as to a file.
    Files.createDirectory(folder.resolve("target/build.lock"));
    ProcessBuilder launcher =
        new ProcessBuilder(
                "bash",
                "-c",
                "bash cycleplan template $'gr\\xc3\\xb6sse.xlsx' && test -s $'gr\\xc3\\xb6sse.xlsx'"
                    + " && rm gr*.xlsx")
            .directory(folder.toFile())
            .redirectErrorStream(true);
    launcher.environment().keySet().removeIf(name -> name.startsWith("LC_"));
    launcher.environment().putAll(Map.of("JAVA_OPTS", "-Xms1g", "LANG", "xx_XX.UTF-8"));
    Process process = launcher.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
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
