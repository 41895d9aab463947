package dev.fettle.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fettle.Result;
import dev.fettle.Rules;
import dev.fettle.base.Resources;
import dev.fettle.catalog.Commands;
import dev.fettle.testing.Browser;
import dev.fettle.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** Reports in the dark, on a phone, on paper and without a mouse. */
@Tag("browser")
class AccessibleReportsTest {
  private static final String SEALS = " policies/feed-pump-seals.yaml";
  private static final Path RULES = Path.of("fcl-rules/feed-pump-seals/environment.fcl");
  private static final String RECORDS = " policies/data/submersible-motor-failures.csv";
  private static final String SEARCH =
      "optimise policies/crushing-line.yaml --histories 30 --evaluations 30 --set start=2027-03-01";
  private static final String TORNADO = "sensitivity" + SEALS + " --histories 40 --policy paper";

  static final List<String> PAGES =
      List.of(
          SEARCH,
          TORNADO,
          "evaluate" + SEALS + " --histories 40",
          "sweep"
              + SEALS
              + " --histories 40 --vary seals.inspect_every=5000,9000,never"
              + " --vary seals.when_found.medium=repair,replace",
          "trace" + SEALS,
          "hazard policies/motor-handbook-and-skf.yaml",
          "compare src/test/resources/format-1 src/test/resources/format-1",
          "fleet policies/cooling-fan.yaml policies/data/cooling-fan-fleet.csv --histories 30"
              + " --evaluations 9 --budget 1e6 --set mission=50000 --set search.allow_for={}",
          "advise policies/cooling-fan.yaml --histories 40",
          "fit" + RECORDS + " --unit day",
          "calibrate policies/slurry-pump.yaml policies/data/slurry-pump-lives.csv --histories 30"
              + " --trust 3",
          "inspect" + RECORDS,
          "rules plot " + RULES,
          "rules check",
          "rules eval",
          "rules explain",
          "rules table",
          "rules convert");

  /** The commands that print their answer. Only the Java API writes their pages. */
  private static final Map<String, Supplier<Result>> BY_API =
      Map.of(
          "rules check", () -> Rules.check(List.of(RULES)),
          "rules eval", () -> Rules.load(RULES, null).evaluate("amplitude=3", "frequency=80"),
          "rules explain", () -> Rules.load(RULES, null).explain("amplitude=3", "frequency=80"),
          "rules table", () -> Rules.load(RULES, null).toTable(null),
          "rules convert",
              () ->
                  Rules.load(Path.of("src/test/resources/rule-formats/wear.fis"), null)
                      .convert(null));

  private static final String SERIOUS_FINDINGS =
      """
      return axe.run({resultTypes: ['violations']}).then(found => found.violations
        .filter(each => ['serious', 'critical'].includes(each.impact))
        .map(each => each.id + ': ' + each.nodes[0].html.slice(0, 200)));
      """;

  @TempDir static Path folder;
  private static Browser browser;

  @BeforeAll
  static void start() {
    browser = new Browser(folder);
  }

  @AfterAll
  static void stop() {
    browser.close();
  }

  @AfterEach
  void noScriptFailed() {
    assertThat(browser.errors()).isEmpty();
  }

  /** Opens a command's report on a light desktop. Each command runs only once. */
  private static Path open(String command) {
    Path result = folder.resolve("result-" + command.hashCode());
    if (BY_API.containsKey(command)) {
      BY_API.get(command).get().write(result);
    } else if (!Files.exists(result)) {
      Cli.run(
              Stream.concat(Arrays.stream(command.split(" ")), Stream.of("--out", result))
                  .toArray())
          .done();
    }
    emulate("screen", "light", 1200);
    browser.driver.get(result.resolve("report.html").toUri().toString());
    return result;
  }

  private static void emulate(String media, String scheme, int width) {
    browser.driver.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of(
            "media",
            media,
            "features",
            List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    browser.driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    // The page draws itself again in the frame after a change of size.
    browser.run(
        "const frame = () => new Promise(requestAnimationFrame); return"
            + " frame().then(frame).then(frame);");
  }

  private static Object background() {
    return browser.run("return getComputedStyle(document.body).backgroundColor");
  }

  @Test
  void everyCommandHasItsPageHere() {
    assertThat(Commands.ALL.names(type -> true))
        .allMatch(name -> PAGES.stream().anyMatch(page -> (page + " ").startsWith(name + " ")));
  }

  @ParameterizedTest
  @FieldSource("PAGES")
  void axeFindsNothingSeriousAndThePageFitsPaper(String command) {
    open(command);
    browser.run(Resources.text(Browser.class, "/axe.min.js"));
    assertThat((List<?>) browser.run(SERIOUS_FINDINGS)).as("on a light desktop").isEmpty();
    emulate("screen", "dark", 390);
    assertThat(background()).isEqualTo("rgb(20, 25, 30)");
    assertThat((List<?>) browser.run(SERIOUS_FINDINGS)).as("on a dark phone").isEmpty();
    browser.run("dispatchEvent(new Event('beforeprint'))");
    emulate("print", "dark", 688);
    assertThat(background()).isEqualTo("rgb(255, 255, 255)");
    assertThat(browser.run("return document.documentElement.scrollWidth <= 688")).isEqualTo(true);
  }

  @Test
  void thePrintedDecisionFitsTheFirstPage() {
    open(SEARCH);
    emulate("print", "light", 688);
    // A4 less its margins is 267 mm high, which is 1,009 pixels.
    assertThat(
            (Number)
                browser.run(
                    "return document.querySelector('.answer').getBoundingClientRect().bottom"))
        .matches(bottom -> bottom.doubleValue() < 1009);
  }

  @Test
  void aPhoneShowsTheWholeOfEachTornadoLabel() {
    open(TORNADO);
    emulate("screen", "light", 360);
    WebElement chart = browser.find(".canvas");
    List<?> names =
        (List<?>)
            browser.run(
                "return echarts.getInstanceByDom(arguments[0]).getOption().yAxis[0].data", chart);
    String drawn = chart.getDomProperty("textContent").replaceAll("\\s", "");
    assertThat(names)
        .hasSizeGreaterThan(8)
        .allMatch(name -> drawn.contains(name.toString().replaceAll("\\s", "")));
  }

  private static String chosen() {
    return browser.find("tr[aria-current=true]").getDomAttribute("data-key");
  }

  @Test
  void theKeyboardChoosesSortsAndDownloads() throws IOException {
    Path result = open(SEARCH);
    browser.find(".tasks:not([hidden]) .downloads button:nth-of-type(3)").sendKeys(Keys.ENTER);
    Path workbook = folder.resolve("recommended-tasks.xlsx");
    Browser.await("the tasks", () -> Files.exists(workbook));
    assertThat(workbook).hasSameBinaryContentAs(result.resolve("tasks/recommended.xlsx"));

    browser.find("tr[data-key]:last-child").sendKeys(Keys.SPACE);
    assertThat(chosen()).isEqualTo("p" + (browser.all("tr[data-key]").size() - 1));
    WebElement chart = browser.find(".canvas");
    chart.sendKeys(Keys.ARROW_RIGHT, Keys.ARROW_RIGHT, Keys.ENTER);
    assertThat(chosen()).isEqualTo("p1");
    assertThat(browser.all(".chooser select"))
        .hasSize(2)
        .allMatch(list -> "p1".equals(list.getDomProperty("value")));
    chart.sendKeys(Keys.HOME);
    Browser.await(
        "the values",
        () -> browser.find(".canvas > div:last-child").getText().contains("Maintenance cost"));

    browser.find("th button").sendKeys(Keys.SPACE);
    assertThat(browser.find("th").getDomAttribute("aria-sort")).isEqualTo("ascending");
  }

  @Test
  void thePriceSaysWhereItsChoiceEnds() {
    open(SEARCH);
    WebElement field = browser.find(".price input[type=number]");
    field.sendKeys(Keys.chord(Keys.CONTROL, "a"), "0");
    String cheapest = chosen();
    String said = browser.find(".price output").getText();
    double end =
        Double.parseDouble(
            said.replaceFirst(".* below ([\\d,.]+) EUR an hour.*", "$1").replace(",", ""));
    field.sendKeys(Keys.chord(Keys.CONTROL, "a"), String.valueOf(Math.floor(0.99 * end)));
    assertThat(chosen()).isEqualTo(cheapest);
    field.sendKeys(Keys.chord(Keys.CONTROL, "a"), String.valueOf(Math.ceil(1.01 * end)));
    assertThat(chosen()).isNotEqualTo(cheapest);
  }

  @Test
  void theKeyboardZoomsATrace() {
    open("trace" + SEALS);
    WebElement chart = browser.find(".strip .canvas");
    String span =
        "const x = echarts.getInstanceByDom(arguments[0]).getOption().xAxis[0]; return x.max -"
            + " x.min";
    double whole = ((Number) browser.run(span, chart)).doubleValue();
    chart.sendKeys("+", Keys.PAGE_DOWN);
    assertThat(((Number) browser.run(span, chart)).doubleValue() / whole).isBetween(0.69, 0.71);
  }
}
