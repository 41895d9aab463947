package dev.fettle.workbench;

import dev.fettle.base.Resources;
import dev.fettle.report.page.Html;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.util.regex.Pattern;

/** Serves the scripts of the workbench's page from the jar. */
final class Scripts {
  private static final String JAVASCRIPT = "text/javascript; charset=utf-8";
  private static final String ACE = "/META-INF/resources/webjars/ace/1.23.4/src-min-noconflict/";
  private static final String MODULE_ROOT = "/dev/fettle/";

  /** Only scripts in these two folders are served, so a path cannot reach any other resource. */
  private static final Pattern MODULE = Pattern.compile("(workbench|report/page)/[a-z-]+\\.js");

  private Scripts() {}

  /** Sends ECharts and Ace. They are classic scripts, and the modules use their globals. */
  static void serveLibraries(Context call) {
    call.contentType(JAVASCRIPT)
        .result(
            String.join(
                "\n;\n",
                Html.chartLibrary(),
                text(ACE + "ace.js"),
                text(ACE + "mode-yaml.js"),
                text(ACE + "ext-searchbox.js")));
  }

  /** Sends one ES module. Addresses follow the source folders, so that relative imports work. */
  static void serveModule(Context call) {
    String path = call.pathParam("path");
    if (!MODULE.matcher(path).matches() || Scripts.class.getResource(MODULE_ROOT + path) == null) {
      throw new NotFoundResponse("The workbench has no such script.");
    }
    call.contentType(JAVASCRIPT).result(text(MODULE_ROOT + path));
  }

  private static String text(String name) {
    return Resources.text(Scripts.class, name);
  }
}
