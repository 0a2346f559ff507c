package org.cycleplan.internal.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cycleplan.Result;
import org.cycleplan.Scenario;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.Workbooks;
import org.cycleplan.internal.plant.columns.Column;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** The page in Chromium, as a planner uses it. */
class PageTest {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  @TempDir static Path downloads;
  private static ChromeDriver browser;

  @TempDir Path folder;
  private PageClient client;

  @BeforeAll
  static void startBrowser() {
    Optional<Path> chromium = Fixtures.program("chromium");
    Optional<Path> driver = Fixtures.program("chromedriver");
    if (chromium.isEmpty() || driver.isEmpty()) {
      System.err.println(
          "The tests of the page are skipped: chromium and chromedriver must be on the PATH.");
      return;
    }
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(chromium.get().toFile())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--window-size=1400,1000",
                "--lang=en-US");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setExperimentalOption(
        "prefs",
        Map.of(
            "download.default_directory",
            downloads.toString(),
            "profile.default_content_setting_values.automatic_downloads",
            1));
    Logger.getLogger("org.openqa.selenium").setLevel(Level.SEVERE);
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(driver.get().toFile()).build(),
            options);
  }

  @AfterAll
  static void quitBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  @BeforeEach
  void openPage() {
    assumeTrue(browser != null, "chromium and chromedriver are not on the PATH");
    client = new PageClient(Optional.empty());
    browser.get(client.server.address().toString());
    settle();
  }

  @AfterEach
  void stopServer() {
    if (client != null) {
      client.close();
    }
  }

  @Test
  void fromAnExportToADownloadedPlan() throws IOException {
    String lines =
        IntStream.range(0, 120)
            .mapToObj(
                line ->
                    String.format(
                        "%02d/%02d/2026;%s;100",
                        1 + line % 12, 1 + line / 10, line % 2 == 0 ? "Red" : "Blue"))
            .collect(Collectors.joining("\n"));
    choose(Files.writeString(folder.resolve("export.csv"), "Date;Teil;Qty\n" + lines));
    assertThat(find("#question").getText())
        .contains("No product column was found", "01/01/2026 Red 100")
        .doesNotContain("--");
    find(".asked option[value=Teil]").click();
    click("#answer");
    assertThat(find("#question").getText()).contains("day or the month first");
    find(".asked option[value=dmy]").click();
    click("#answer");
    assertThat(field("Units per hour: Red").getDomAttribute("aria-invalid")).isEqualTo("true");
    field("Units per hour: Red").click();
    assertThat(find("#sheet-grid .help").getText()).contains(Column.UNITS_PER_HOUR.meaning);
    browser.executeScript(
        "const data = new DataTransfer(); data.setData('text/plain', arguments[0]);"
            + " document.activeElement.dispatchEvent(new ClipboardEvent('paste', {clipboardData:"
            + " data, bubbles: true}));",
        String.join(
            "\r\n",
            "Product\tLead time (days)\tUnits per hour\tChangeover cost\tHolding cost",
            "Blue\t2\t1,200\t50\t0.1",
            "Red\t0\t80\t50\t0.1",
            ""));
    settle();
    assertThat(field("Units per hour: Blue").getDomProperty("value")).isEqualTo("1200");
    assertThat(find("#problems").getText()).isEmpty();
    click("#optimize");
    assertThat(find("#plan-report").getText()).contains("keeps every promise");
    assertThat(warnsOnLeaving()).isTrue();
    for (String form : List.of("xlsx", "html", "csv", "ics")) {
      click("#plan-downloads [data-form=" + form + "]");
      await(() -> Files.exists(downloads.resolve("plant-plan." + form)));
    }
    Result plan = Scenario.read(downloads.resolve("plant-plan.xlsx")).evaluate();
    assertThat(plan.feasible()).isTrue();
    assertThat(plan.onTime()).containsOnlyKeys("Red", "Blue");
    assertThat(downloads.resolve("plant-plan.ics")).content().contains("BEGIN:VEVENT", "Red");
    assertThat(warnsOnLeaving()).isFalse();
  }

  @Test
  void aWhatIfByKeyboardSurvivesAReloadAndIsUndone() throws IOException {
    choose(
        Workbooks.small()
            .sheet("Plan", "Product|Hours|Base stock", "A|24|2500", "B|16|900")
            .save(folder.resolve("plant.xlsx")));
    press(Keys.ARROW_RIGHT);
    String before = find("#tiles strong").getText();
    press(Keys.TAB, Keys.ARROW_RIGHT, Keys.ARROW_RIGHT, "0", Keys.ENTER);
    // With no stock, nothing is there at once.
    assertThat(find("#promises-grid td.missed").getText()).startsWith("✗ 0.0%");
    press(Keys.chord(Keys.ALT, Keys.ARROW_UP));
    browser.navigate().refresh();
    settle();
    assertThat(find("#runs-grid input").getDomProperty("value")).isEqualTo("B");
    assertThat(field("Base stock: A").getDomProperty("value")).isEqualTo("0");
    press(Keys.chord(Keys.CONTROL, "z"));
    press(Keys.chord(Keys.CONTROL, "z"));
    assertThat(find("#tiles strong").getText()).isEqualTo(before);
    assertThat(field("Base stock: A").getDomProperty("value")).isEqualTo("2500");
  }

  @Test
  void aStoppedSearchKeepsItsBestPlan() {
    choose(Fixtures.scenario("levers-40"));
    find("#optimize").click();
    await(() -> find("#search-cost").getText().contains("Best so far"));
    assertThat(client.post("/api/do/undo", "{}".getBytes(StandardCharsets.UTF_8)).statusCode())
        .isEqualTo(409);
    click("#stop");
    assertThat(find("#plan-report").getText()).contains("per week", "cut short");
  }

  @Test
  void aBadFileIsRefusedAndLosesNothing() throws IOException {
    Path good = Workbooks.small().save(folder.resolve("good.xlsx"));
    choose(good);
    choose(Files.write(folder.resolve("cut.xlsx"), Arrays.copyOf(Files.readAllBytes(good), 900)));
    assertThat(find("#refusal").getText()).startsWith("cut.xlsx is cut off or damaged");
    assertThat(find("#file-name").getText()).isEqualTo("good.xlsx");
  }

  @Test
  void hostileNamesStayText() throws IOException {
    String image = "<img src=x onerror=\"document.title='hit'\">";
    String script = "</td></svg><script>document.title='hit'</script>";
    choose(
        Workbooks.xlsx()
            .sheet(
                "Products",
                Workbooks.PRODUCTS_HEADER,
                image + "|10|200|100|150|1.5|150|0|0.95|0.05",
                script + "|4|300|150|120|1|100|5|0.9|0.08")
            .sheet("Plan", "Product|Hours", image + "|24", script + "|16")
            .save(folder.resolve("plant.xlsx")));
    assertThat(find("#plan-report").getText()).contains(image, script);
    click("#tab-whatif");
    find("#variant-name").sendKeys("<img src=y>", Keys.ENTER);
    settle();
    assertThat(find("#whatif").getText()).contains(image, script, "<img src=y>");
    find("#runs-grid input").sendKeys(Keys.END, "<img src=z>", Keys.ENTER);
    settle();
    assertThat(find("#problems").getText()).contains("is not in the Products sheet");
    assertThat(browser.findElements(By.cssSelector("body img, body script"))).isEmpty();
    assertThat(browser.getTitle()).isEqualTo("plant.xlsx – cycleplan");
  }

  private static WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  private static WebElement field(String label) {
    return find("section:not([hidden]) input[aria-label='" + label + "']");
  }

  private static void click(String selector) {
    find(selector).click();
    settle();
  }

  private static void choose(Path file) {
    find("#file").sendKeys(file.toAbsolutePath().toString());
    settle();
  }

  private static void press(CharSequence... keys) {
    for (CharSequence key : keys) {
      browser.switchTo().activeElement().sendKeys(key);
    }
    settle();
  }

  private static boolean warnsOnLeaving() {
    return Boolean.TRUE.equals(
        browser.executeScript(
            "return !dispatchEvent(new Event('beforeunload', {cancelable: true}))"));
  }

  private static void settle() {
    await(
        () ->
            Boolean.TRUE.equals(
                browser.executeScript(
                    "return !document.getElementById('busy').textContent &&"
                        + " document.getElementById('search').hidden")));
  }

  private static void await(BooleanSupplier condition) {
    Instant end = Instant.now().plus(PATIENCE);
    while (!condition.getAsBoolean()) {
      assertThat(Instant.now()).as("waiting for the page").isBefore(end);
      LockSupport.parkNanos(30_000_000);
    }
  }
}
