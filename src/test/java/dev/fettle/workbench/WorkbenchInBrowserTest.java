package dev.fettle.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fettle.command.Examples;
import dev.fettle.testing.Browser;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

@Tag("browser")
class WorkbenchInBrowserTest {
  @TempDir Path folder;
  private Browser browser;

  private String text(String selector) {
    return (String)
        browser.run(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent).join('|')",
            selector);
  }

  private void awaitText(String selector, String wanted) {
    Browser.await(wanted + " in " + selector, () -> text(selector).contains(wanted));
  }

  private void type(String old, String text) {
    browser.run(
        "const editor = ace.edit('editor'); editor.find(arguments[0]); editor.focus()", old);
    browser.find("#editor textarea").sendKeys(text);
  }

  private boolean leavingAsks() {
    return (Boolean)
        browser.run("return !dispatchEvent(new Event('beforeunload', {cancelable: true}))");
  }

  @Test
  void severalMistakesAreCountedAboveTheirList() throws IOException {
    Path home = Examples.write(folder.resolve("plant"), "cooling-fan").getParent();
    try (Workbench workbench = new Workbench(home, 0);
        Browser opened = new Browser(folder)) {
      browser = opened;
      browser.driver.get(workbench.address());
      awaitText("#findings", "No errors or warnings.");
      assertThat(browser.find("#finding-count").isDisplayed()).isFalse();
      type("2 weeks", "2 weesk");
      type("downtime_cost", "downtime_cots");
      awaitText("#findings", "\"downtime_cots\"");
      assertThat(browser.find("#finding-count").getText())
          .isEqualTo("2 errors. Click one to go to its line.");
    }
  }

  @Test
  void aWholeLineShowsItsOutputAndTheEffectOfAnEdit() throws IOException {
    Path home = Examples.write(folder.resolve("plant"), "crushing-line").getParent();
    try (Workbench workbench = new Workbench(home, 0);
        Browser opened = new Browser(folder)) {
      browser = opened;
      browser.driver.get(workbench.address());
      awaitText("#effect", "Output lost");
      type("count: 4", "count: 5");
      awaitText("#effect", "current, edited");
      // Further copies of the drive do not crowd the screens out.
      assertThat(text("#effect")).contains("drive #1", "screen #1");
      assertThat(browser.errors()).isEmpty();
    }
  }

  @Test
  void anExpertBreaksMendsSavesOptimisesAndCompares() throws IOException {
    Path home = Examples.write(folder.resolve("plant"), "cooling-fan").getParent();
    try (Workbench workbench = new Workbench(home, 0);
        Browser opened = new Browser(folder)) {
      browser = opened;
      browser.driver.get(workbench.address());
      awaitText("#effect", "current, saved");
      assertThat(browser.run("return [typeof byId, typeof activate].join()"))
          .isEqualTo("undefined,undefined");
      browser.find("#optimise").click();
      awaitText("#result", "optimise-1");

      browser.find("[title='rules/wear.fcl']").click();
      awaitText("#table", "THEN state");
      assertThat(text("#editor .ace_keyword")).contains("FUZZIFY");
      type("state IS damaged", "state IS wron");
      awaitText("#findings .error", "Did you mean \"worn\"?");
      awaitText("#effect-note", "No new figures");
      assertThat(leavingAsks()).isTrue();
      type("wron", "worn");
      awaitText("#effect", "current, edited");
      assertThat(text("#effect tr.strong")).contains("change", "-");
      assertThat(home.resolve("rules/wear.fcl")).content().contains("state IS damaged");

      Browser.await(
          "the table",
          () ->
              browser.all("#desk.stale").isEmpty()
                  && "worn"
                      .equals(
                          browser.run(
                              "return document.querySelectorAll('#table select')[4].value")));
      browser.find("#table tbody tr:nth-child(2) option[value=worn]").click();
      Browser.await(
          "the rule's text",
          () ->
              browser
                  .run("return ace.edit('editor').getValue()")
                  .toString()
                  .contains("middle AND stress IS mild THEN state IS worn"));
      browser.find("[data-tab=try]").click();
      browser.find("#sliders label:nth-child(2) [type=range]").sendKeys(Keys.HOME);
      awaitText("#answer", "mostly sound, above all by rule 1");
      browser.find("#save").click();
      Browser.await("the save", () -> text("#saved").equals("Saved"));
      assertThat(home.resolve("rules/wear.fcl")).content().doesNotContain("state IS damaged");
      assertThat(leavingAsks()).isFalse();

      browser.find("#optimise").click();
      awaitText("#result", "optimise-2");
      browser.all("#results [type=checkbox]").forEach(WebElement::click);
      browser.find("#compare").click();
      awaitText("#result", "compare-1");
      assertThat(browser.requests()).allMatch(url -> url.startsWith(workbench.address()));
      // The browser logs each refusal of the broken text, and each preview that gave way.
      assertThat(browser.errors()).allMatch(error -> error.matches(".*status of 40[09].*"));
      browser.driver.switchTo().frame(browser.find("#report"));
      awaitText(".changes", "state IS damaged");
    }
  }
}
