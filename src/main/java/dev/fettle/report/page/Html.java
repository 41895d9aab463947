package dev.fettle.report.page;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import dev.fettle.base.Resources;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Renders parts through templates that escape every value. */
public final class Html {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

  /** An import of names from a module in the same folder, without renaming any of them. */
  private static final Pattern IMPORT =
      Pattern.compile(
          "^import \\{(?:\\s*\\w+,)*\\s*\\w*\\s*} from '\\./([\\w-]+\\.js)';", Pattern.MULTILINE);

  private static final Mustache.Compiler COMPILER = Mustache.compiler().emptyStringIsFalse(true);
  private static final Template PAGE = COMPILER.compile(resource("page.html"));
  private static final Template PART = COMPILER.compile(resource("part.html"));

  /**
   * The data of the charts, price controls and downloads. The page's elements refer to it by index.
   */
  private final List<Part> data = new ArrayList<>();

  private Html() {}

  public static String page(String title, String command, String subtitle, List<Part> parts) {
    Html html = new Html();
    String body = html.render(parts);
    return PAGE.execute(
        Map.of(
            "title",
            title,
            "command",
            command,
            "subtitle",
            subtitle,
            "body",
            body,
            "data",
            Json.forPage(html.data),
            "style",
            style(),
            "library",
            chartLibrary(),
            "script",
            inlineModule("report.js", new HashSet<>())));
  }

  /** Markup whose text is already escaped, and the data of its charts as JSON. */
  public record Rendered(String html, String data) {}

  /** Renders parts without a page around them, for the workbench to show. */
  public static Rendered fragment(List<Part> parts) {
    Html html = new Html();
    return new Rendered(html.render(parts), Json.forPage(html.data));
  }

  /** The style sheet of every page. */
  public static String style() {
    return resource("report.css") + resource("dark.css");
  }

  /**
   * Joins a module and all that it imports into the text of one module.
   *
   * <p>A report is a single file whose content security policy allows only inline scripts, so it
   * cannot load modules. Each import is therefore replaced by the module that it names, the first
   * time that it occurs. The modules then share one scope, so their top-level names must differ.
   *
   * @param included the modules that are already in the text
   */
  private static String inlineModule(String name, Set<String> included) {
    if (!included.add(name)) {
      return "";
    }
    return IMPORT
        .matcher(resource(name))
        .replaceAll(found -> Matcher.quoteReplacement(inlineModule(found.group(1), included)));
  }

  /** The text of ECharts, a classic script that defines the global {@code echarts}. */
  public static String chartLibrary() {
    return resource(ECHARTS);
  }

  private String render(List<Part> parts) {
    return parts.stream().map(this::render).collect(Collectors.joining());
  }

  private String render(Part part) {
    Map<String, Object> context = new HashMap<>();
    for (Class<?> kind : Part.class.getPermittedSubclasses()) {
      context.put(kind.getSimpleName(), kind.isInstance(part) ? part : false);
    }
    context.put("body", render(part.inner()));
    context.put("index", data.size());
    if (part instanceof Chart || part instanceof Part.PriceControl || part instanceof Downloads) {
      data.add(part);
    }
    return PART.execute(context);
  }

  private static String resource(String name) {
    return Resources.text(Html.class, name);
  }
}
