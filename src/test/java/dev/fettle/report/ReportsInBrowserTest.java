package dev.fettle.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fettle.testing.Browser;
import dev.fettle.testing.Cli;
import dev.fettle.testing.Studies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

@Tag("browser")
class ReportsInBrowserTest {
  private static final String SEALS =
      Studies.SEALS + " --histories 300 --set " + Studies.AS_WRITTEN;
  private static final String NASTY = "</script><img src=x onerror=alert(1)>{a|b}";

  @TempDir static Path folder;
  private static Browser browser;

  @BeforeAll
  static void start() {
    browser = new Browser(folder);
    Cli.run(
            (Object[])
                ("optimise "
                        + SEALS
                        + " --evaluations 150 --set search.limits.unavailability=0.007 --out "
                        + folder.resolve("a"))
                    .split(" "))
        .done();
    Cli.run(
            (Object[])
                ("evaluate "
                        + SEALS
                        + " --set seals.inspect_every=9000 --out "
                        + folder.resolve("b"))
                    .split(" "))
        .done();
  }

  @AfterAll
  static void stop() {
    browser.close();
  }

  private static void open(Path result) {
    browser.requests();
    String address = result.resolve("report.html").toUri().toString();
    browser.driver.get(address);
    assertThat(browser.requests()).containsExactly(address);
  }

  private static void open(Object... words) {
    Path result = folder.resolve(UUID.randomUUID().toString());
    Cli.run(Stream.concat(Arrays.stream(words), Stream.of("--out", result)).toArray()).done();
    open(result);
  }

  @AfterEach
  void noScriptFailed() {
    assertThat(browser.errors()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "optimise policies/pump-station.yaml --histories 60 --evaluations 40",
        "evaluate policies/electric-motor.yaml --histories 200 --set scenarios=20 --set"
            + " uncertain={conditions.load:~{uniform:~{min:~400,~max:~600}}}",
        "sweep policies/feed-pump-seals.yaml --histories 200 --vary"
            + " seals.inspect_every=8000:12000:500",
        "sweep policies/feed-pump-seals.yaml --histories 200 --vary seals.inspect_every=5000,never"
            + " --vary seals.when_found.medium=repair,replace",
        "optimise policies/feed-pump-seals.yaml --histories 100 --evaluations 20",
        "trace policies/feed-pump-seals.yaml",
        "trace policies/pump-station.yaml --history 2",
        "trace policies/crushing-line.yaml --history 3",
        "evaluate policies/crushing-line.yaml --histories 30",
        "compare @/a @/b",
        "fleet policies/cooling-fan.yaml policies/data/cooling-fan-fleet.csv --histories 30"
            + " --evaluations 9 --budget 1e6 --set mission=50000 --set search.allow_for={}",
        "sensitivity policies/feed-pump-seals.yaml --histories 200 --policy paper",
        "hazard policies/motor-handbook-and-skf.yaml --vary conditions.load=450,3600",
        "fit policies/data/submersible-motor-failures.csv --unit day",
        "rules plot fcl-rules/feed-pump-seals/degradation.fcl"
      })
  void everyReportDrawsItsChartsAndFitsAPhone(String command) {
    open(
        Arrays.stream(command.split(" "))
            .map(word -> word.replace("@", folder.toString()).replace('~', ' '))
            .toArray());
    List<WebElement> charts =
        browser.all(".canvas").stream().filter(WebElement::isDisplayed).toList();
    assertThat(charts)
        .isNotEmpty()
        .allSatisfy(
            chart ->
                assertThat(chart.findElements(By.cssSelector("svg path"))).hasSizeGreaterThan(2));
    assertThat(browser.find("main").getText())
        .contains("How to reproduce this", "fettle " + command.split(" ")[0])
        .doesNotContain("NaN", "undefined", "null");
    browser.driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", 400, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    Browser.await(
        "narrow charts",
        () ->
            (Boolean)
                browser.run(
                    "return document.documentElement.scrollWidth <= 400 &&"
                        + " [...document.querySelectorAll('.canvas')].every(c => !c.clientWidth ||"
                        + " c.querySelector('svg').getAttribute('width') <= 400)"));
    browser.driver.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
  }

  private static String shown() {
    return browser.all("[data-panel]").stream()
        .filter(WebElement::isDisplayed)
        .map(panel -> panel.getDomAttribute("data-panel"))
        .distinct()
        .collect(Collectors.joining());
  }

  /** Moves the mouse to the first point of a chart's first series. */
  private static Actions pointAtFirst(WebElement canvas) {
    List<?> place =
        (List<?>)
            browser.run(
                "const c = arguments[0]; c.scrollIntoView({block: 'center'}); const e ="
                    + " echarts.getInstanceByDom(c), r = c.getBoundingClientRect(), p ="
                    + " e.convertToPixel({seriesIndex: 0}, e.getOption().series[0].data[0]); return"
                    + " [Math.round(r.left + p[0]), Math.round(r.top + p[1])];",
                canvas);
    return new Actions(browser.driver)
        .moveToLocation(((Number) place.get(0)).intValue(), ((Number) place.get(1)).intValue());
  }

  @Test
  void pointsRowsAndThePriceChooseAPolicy() {
    open(folder.resolve("a"));
    String recommended = shown();
    pointAtFirst(browser.find(".canvas")).click().perform();
    assertThat(shown()).isEqualTo("p0").isNotEqualTo(recommended);
    browser.find("tr[data-key]:last-child").sendKeys(Keys.ENTER);
    assertThat(browser.find("[data-panel]:not([hidden]) .plan").getText())
        .contains("inspect every 7,000 h");
    assertThat(browser.all("[data-panel]:not([hidden]) svg")).hasSize(7);

    browser.find(".price input[type=range]").sendKeys(Keys.HOME);
    String cheap = shown();
    assertThat(cheap).isNotEqualTo(recommended);
    browser.find(".price input[type=number]").sendKeys(Keys.chord(Keys.CONTROL, "a"), "100");
    assertThat(shown()).isEqualTo(recommended);
    assertThat(browser.find(".price output").getText()).startsWith("At 100 EUR an hour");
  }

  @Test
  void tablesSortAndChartsDownload() throws IOException {
    open(folder.resolve("a"));
    WebElement table = browser.find("tr[data-key]").findElement(By.xpath("ancestor::table"));
    table.findElements(By.tagName("th")).get(1).click();
    assertThat(
            table.findElements(By.cssSelector("td:nth-child(2)")).stream()
                .map(cell -> Double.parseDouble(cell.getDomAttribute("data-order")))
                .toList())
        .hasSizeGreaterThan(2)
        .isSorted();
    browser.find("button.csv").click();
    Path csv = folder.resolve("what-availability-costs.csv");
    Browser.await("the download", () -> Files.exists(csv));
    assertThat(Files.readString(csv))
        .contains("over 11.4 years (EUR)\",\"Unavailability (%)\"", "\"Option 1\"");
  }

  @Test
  void theTraceZoomsAllItsChartsTogether() {
    open("trace", Studies.SEALS);
    browser.run(
        "const c = document.querySelector('.canvas'), r = c.getBoundingClientRect();"
            + " c.dispatchEvent(new WheelEvent('wheel', {ctrlKey: true, deltaY: -1, clientX: r.left"
            + " + 500, clientY: r.top + 60, cancelable: true}))");
    assertThat(
            (List<?>)
                browser.run(
                    "return [...new Set([...document.querySelectorAll('.canvas')].filter(c =>"
                        + " !c.closest('section').textContent.includes('What was read')).map(c => {"
                        + " const x = echarts.getInstanceByDom(c).getOption().xAxis[0]; return"
                        + " Math.round((x.max - x.min) / 1000); }))]"))
        .isEqualTo(List.of(70L));
  }

  @Test
  void namesStayTextInPagesAndTooltips() throws IOException {
    String quoted = "'" + NASTY + "'";
    Path study =
        Files.writeString(
            folder.resolve("nasty.yaml"),
            "name: %1$s\ncurrency: %1$s\nmission: 100\nhistories: 100\ncomponents: {%1$s: {failure_modes: {%1$s: {model: stages, states: {%1$s: {lasts: 30}}}}, on_failure: {cost: 1, duration: 2}}}\npolicies: {%1$s: {}, other: {set: {crews: {count: 1, cost: 99}}}}"
                .formatted(quoted));
    open("evaluate", study);
    pointAtFirst(browser.find(".canvas")).perform();
    Browser.await(
        "the tooltip", () -> browser.find(".canvas > div:last-child").getText().contains(NASTY));
    assertThat(browser.find("h1").getText()).isEqualTo(NASTY);
    assertThat(browser.all("img")).isEmpty();
  }
}
