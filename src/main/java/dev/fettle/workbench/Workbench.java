package dev.fettle.workbench;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Problem;
import dev.fettle.base.Resources;
import dev.fettle.catalog.Commands;
import dev.fettle.command.CommandContext;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.compare.CompareCommand;
import dev.fettle.command.rules.CheckCommand;
import dev.fettle.report.page.Html;
import dev.fettle.report.page.Json;
import dev.fettle.result.rules.RuleCheck;
import io.javalin.Javalin;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.TooManyRequestsResponse;
import io.javalin.util.JavalinException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Serves the workbench's page and routes, on loopback only. */
public final class Workbench implements AutoCloseable {
  static final int MOST_REQUEST_BYTES = 10 << 20;
  private static final int MOST_AT_ONCE = 6;

  /** A report is a file of the user's, so it runs without the workbench's rights. */
  private static final String REPORT_POLICY =
      "sandbox allow-scripts allow-downloads allow-modals; default-src 'none'; script-src"
          + " 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'self'";

  private final WorkingFolder folder;
  private final AccessGuard guard = new AccessGuard();
  private final Semaphore slots = new Semaphore(MOST_AT_ONCE);
  private final Javalin server;
  private @Nullable BackgroundRun job;

  /** Starts to listen; port 0 takes a free one. */
  public Workbench(Path directory, int port) {
    folder = new WorkingFolder(directory);
    server = Javalin.create(config -> config.showJavalinBanner = false);
    server.before(guard::check);
    server.exception(Exception.class, Workbench::refuse);
    addPages();
    addRoutes();
    try {
      server.start("127.0.0.1", port);
    } catch (JavalinException taken) {
      throw new InputException(
          Location.of("--port"),
          "cannot listen on port " + port + ". Name another, or leave --port out.");
    }
  }

  /** The address to open, with its token. */
  public String address() {
    return "http://127.0.0.1:" + server.port() + "/" + guard.token + "/";
  }

  private void addPages() {
    server.get(
        "/{token}",
        call -> {
          if (call.path().endsWith("/")) {
            call.html(own("index.html"));
          } else {
            call.redirect(call.path() + "/");
          }
        });
    server.get(
        "/{token}/style.css",
        call ->
            call.contentType("text/css; charset=utf-8")
                .result(Html.style() + own("workbench.css")));
    server.get("/{token}/libraries.js", Scripts::serveLibraries);
    server.get("/{token}/modules/<path>", Scripts::serveModule);
    server.get(
        "/{token}/report",
        call ->
            call.header("Content-Security-Policy", REPORT_POLICY)
                .contentType("text/html; charset=utf-8")
                .result(
                    folder
                        .file(call.queryParam("result") + "/" + FinishedRun.REPORT, Map.of())
                        .bytes()));
  }

  private static String own(String name) {
    return Resources.text(Workbench.class, name);
  }

  private void addRoutes() {
    Previews previews = new Previews(folder);
    route("contents", request -> folder.contents());
    route("read", request -> folder.read(request.text("path")));
    route(
        "save",
        request ->
            folder.save(request.text("path"), request.text("text"), request.text("version")));
    route(
        "check",
        request ->
            CheckCommand.findings(
                    folder.source(request.drafts()),
                    folder.file(request.text("path"), request.drafts()),
                    List.of())
                .stream()
                .map(RuleCheck.Finding::of)
                .toList());
    route("sheet", request -> new RulePanel(folder, request).sheet());
    route("explain", request -> new RulePanel(folder, request).explain());
    route("conclude", request -> new RulePanel(folder, request).conclude());
    route("preview", request -> previews.next(request).get());
    route("start", this::start);
    route("status", request -> status(false));
    route("cancel", request -> status(true));
    route(
        "compare",
        request ->
            Map.of(
                "result",
                folder.keep(
                    new CompareCommand(
                            Commands.ALL,
                            request.texts("results").stream()
                                .map(result -> Path.of(result, FinishedRun.RESULT))
                                .toList())
                        .run(CommandContext.reading(folder.source(Map.of()))))));
  }

  private void route(String name, Function<Request, Object> answer) {
    server.post(
        "/{token}/" + name,
        call -> {
          if (!slots.tryAcquire()) {
            throw new TooManyRequestsResponse("The workbench is busy. Try again in a moment.");
          }
          try {
            call.contentType("application/json")
                .result(Json.compact(answer.apply(read(call))).getBytes(StandardCharsets.UTF_8));
          } finally {
            slots.release();
          }
        });
  }

  /** A chunked request declares no length, so the bytes are counted. */
  private static Request read(Context call) throws IOException {
    byte[] body = call.bodyInputStream().readNBytes(MOST_REQUEST_BYTES + 1);
    if (body.length > MOST_REQUEST_BYTES) {
      throw new HttpResponseException(
          413, "The unsaved texts are larger than " + (MOST_REQUEST_BYTES >> 20) + " MB.");
    }
    return new Request(Json.read(body, JsonNode.class));
  }

  private synchronized Object start(Request request) {
    if (job != null && job.isRunning()) {
      throw new TooManyRequestsResponse("A run is under way. Wait for it, or cancel it.");
    }
    job = new BackgroundRun(folder, request);
    job.start();
    return job.status();
  }

  private synchronized Object status(boolean cancel) {
    if (job != null && cancel) {
      job.cancel();
    }
    return job == null ? Map.of("state", "none") : job.status();
  }

  private static void refuse(Exception problem, Context call) {
    List<String> kinds =
        problem instanceof InputException refused
            ? refused.problems().stream().map(Problem::kind).toList()
            : List.of();
    boolean malformed =
        problem instanceof JsonProcessingException || problem instanceof InvalidPathException;
    int status =
        kinds.contains("outside")
            ? 403
            : kinds.contains("changed") || problem instanceof CancellationException
                ? 409
                : !kinds.isEmpty() || malformed ? 400 : 500;
    call.status(status)
        .contentType("text/plain; charset=utf-8")
        .result(malformed ? "The request cannot be read." : describe(problem));
  }

  static String describe(Throwable problem) {
    return problem instanceof InputException
        ? String.valueOf(problem.getMessage())
        : problem instanceof CancellationException
            ? "A newer edit took its place."
            : "This is a fault in Fettle, not in your files: " + problem;
  }

  @Override
  public void close() {
    status(true);
    server.stop();
  }
}
