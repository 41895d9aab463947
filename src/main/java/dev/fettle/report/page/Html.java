package dev.fettle.report.page;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import dev.fettle.base.Resources;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Renders parts through templates that escape every value. */
public final class Html {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";
  private static final Mustache.Compiler COMPILER = Mustache.compiler().emptyStringIsFalse(true);
  private static final Template PAGE = COMPILER.compile(resource("page.html"));
  private static final Template PART = COMPILER.compile(resource("part.html"));

  /** What the page's script draws or computes, which its elements refer to by index. */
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
            script()
                + "\n"
                + "Fettle.show(document.body,"
                + " JSON.parse(document.getElementById('data').textContent));"));
  }

  /** Escaped markup, and the data of its charts as JSON. */
  public record Rendered(String html, String data) {}

  /** Parts without a page around them. */
  public static Rendered fragment(List<Part> parts) {
    Html html = new Html();
    return new Rendered(html.render(parts), Json.forPage(html.data));
  }

  /** The style sheet of every page. */
  public static String style() {
    return resource("report.css");
  }

  /** The code that draws charts and works the controls. */
  public static String script() {
    return resource("charts.js") + resource("page.js");
  }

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
    context.put(
        "inner",
        render(
            part instanceof Part.Section section
                ? section.parts()
                : part instanceof Part.Group group ? group.parts() : List.of()));
    context.put("index", data.size());
    if (part instanceof Chart || part instanceof Part.PriceControl) {
      data.add(part);
    }
    return PART.execute(context);
  }

  private static String resource(String name) {
    return Resources.text(Html.class, name);
  }
}
