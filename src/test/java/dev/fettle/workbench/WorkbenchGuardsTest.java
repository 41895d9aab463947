package dev.fettle.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.fettle.catalog.CatalogTest;
import dev.fettle.catalog.Commands;
import dev.fettle.command.CommandCatalog;
import dev.fettle.command.Examples;
import dev.fettle.report.page.Json;
import dev.fettle.testing.Studies;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each guard, against a workbench of the test's own. */
class WorkbenchGuardsTest {
  @TempDir Path around;
  private Path home;
  private Workbench workbench;
  private URI address;

  private record Reply(int status, String body) {
    JsonNode json() throws IOException {
      assertThat(status).as(body).isEqualTo(200);
      return new ObjectMapper().readTree(body);
    }
  }

  @BeforeEach
  void start() throws IOException {
    home = around.resolve("plant");
    Examples.write(home, "cooling-fan");
    Files.writeString(around.resolve("other.fcl"), "// private");
    workbench = new Workbench(home, 0);
    address = URI.create(workbench.address());
  }

  @AfterEach
  void stop() {
    workbench.close();
  }

  /** By a plain socket, since HTTP clients will not send another Host. */
  private Reply send(String line, String headers, String body) throws IOException {
    try (Socket socket = new Socket(address.getHost(), address.getPort())) {
      socket
          .getOutputStream()
          .write(
              Studies.bytes(
                  line
                      + " HTTP/1.0\r\n"
                      + headers
                      + "\r\nContent-Length: "
                      + Studies.bytes(body).length
                      + "\r\n\r\n"
                      + body));
      String[] reply =
          new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
              .split("\r\n\r\n", 2);
      return new Reply(Integer.parseInt(reply[0].split(" ")[1]), reply[1]);
    }
  }

  private String host() {
    return "Host: " + address.getAuthority();
  }

  private Reply ask(String route, Map<String, ?> body) throws IOException {
    return send("POST " + address.getPath() + route, host(), Json.compact(body));
  }

  @Test
  void itWantsItsTokenItsHostAndItsOrigin() throws IOException {
    String contents = "POST " + address.getPath() + "contents";
    assertThat(address.getHost()).isEqualTo("127.0.0.1");
    assertThat(
            send(contents, host() + "\r\nOrigin: http://" + address.getAuthority(), "{}")
                .json()
                .get("studies"))
        .extracting(JsonNode::asText)
        .containsExactly("study.yaml");
    assertThat(
            List.of(
                send("GET /", host(), ""),
                send("GET /" + "0".repeat(32) + "/script.js", host(), ""),
                send("POST /contents", host(), "{}"),
                send(contents, "Host: plant.example:" + address.getPort(), "{}"),
                send(contents, host() + "\r\nOrigin: http://plant.example", "{}"),
                send(contents, host() + "\r\nOrigin: null", "{}")))
        .extracting(Reply::status)
        .containsOnly(403);
  }

  @Test
  void rulesOfAnotherFormatAreListedAndShownButNeverRewrittenAsFcl() throws IOException {
    for (String name : List.of("wear.fis", "wear.fll")) {
      Files.copy(Path.of("src/test/resources/rule-formats", name), home.resolve(name));
      assertThat(ask("contents", Map.of()).json().get("rules"))
          .extracting(JsonNode::asText)
          .contains(name);
      JsonNode sheet = ask("sheet", Map.of("path", name)).json();
      assertThat(Files.readAllLines(home.resolve(name)).get(sheet.at("/lines/2").asInt() - 1))
          .contains("0.5");
      assertThat(sheet.get("conclusions")).isEmpty();
      Reply refused =
          ask("conclude", Map.of("path", name, "row", 0, "column", "THEN state", "term", "bad"));
      assertThat(refused.body()).contains("writes rules only as FCL");
    }
  }

  @Test
  void aReadOnlyFileIsNotSavedOver() throws IOException {
    String old = Files.readString(home.resolve("study.yaml"));
    assertThat(home.resolve("study.yaml").toFile().setReadOnly()).isTrue();
    WorkingFolder files = new WorkingFolder(home);
    assertThatThrownBy(
            () -> files.save("study.yaml", "mission: 1", files.read("study.yaml").version()))
        .hasMessageContaining("read-only");
    assertThat(home.resolve("study.yaml")).content(StandardCharsets.UTF_8).isEqualTo(old);
  }

  @Test
  void nothingOutsideIsReadOrWritten() throws IOException {
    Files.createSymbolicLink(home.resolve("link.fcl"), around.resolve("other.fcl"));
    Files.createSymbolicLink(home.resolve("up"), around);
    Files.writeString(around.resolve("report.html"), "private");
    for (String path :
        List.of(
            "../other.fcl",
            around.resolve("other.fcl").toString(),
            "link.fcl",
            "up/other.fcl",
            "up/new.fcl")) {
      assertThat(ask("read", Map.of("path", path)).status).as(path).isEqualTo(403);
      assertThat(ask("save", Map.of("path", path, "text", "", "version", "")).status)
          .as(path)
          .isEqualTo(403);
      String study = Files.readString(home.resolve("study.yaml")).replace("rules/wear.fcl", path);
      assertThat(
              ask("preview", Map.of("study", "study.yaml", "drafts", Map.of("study.yaml", study)))
                  .body)
          .contains("outside")
          .doesNotContain("private");
    }
    assertThat(send("GET " + address.getPath() + "report?result=up", host(), "").status)
        .isEqualTo(403);
    assertThat(ask("compare", Map.of("results", List.of("..", "up"))).status).isEqualTo(403);
    assertThat(ask("contents", Map.of()).body).doesNotContain("link", "other");
    Files.createSymbolicLink(home.resolve("results"), around);
    ask("start", Map.of("command", "evaluate", "study", "study.yaml")).json();
    assertThat(ended().get("error").asText()).contains("outside");
    assertThat(around.toFile().list())
        .containsExactlyInAnyOrder("plant", "other.fcl", "report.html");
  }

  @Test
  void itStartsTheCommandsWhoseTypesSaySoAndNoOthers() throws IOException {
    Files.writeString(home.resolve("small.yaml"), CatalogTest.STUDY);
    List<String> offered = Commands.ALL.names(type -> type.workbench() != null);
    assertThat(offered).contains("evaluate", "sweep", "optimise");
    for (CommandCatalog.Entry entry : Commands.ALL.entries()) {
      Reply reply =
          ask(
              "start",
              Map.of(
                  "command",
                  entry.name(),
                  "study",
                  "small.yaml",
                  "vary",
                  List.of(CatalogTest.VARY)));
      if (offered.contains(entry.name())) {
        reply.json();
        assertThat(ended().path("result").asText())
            .isEqualTo("results/small/" + entry.name() + "-1");
      } else {
        assertThat(reply.status).as(entry.name()).isEqualTo(400);
        assertThat(reply.body).contains("unknown command");
      }
    }
  }

  private JsonNode ended() throws IOException {
    for (int tries = 0;
        tries < 1200 && ask("status", Map.of()).body.contains("\"running\"");
        tries++) {
      LockSupport.parkNanos(50_000_000);
    }
    return ask("status", Map.of()).json();
  }

  @Test
  void savingKeepsTheEncodingAndNeverOverwritesAChange() throws IOException {
    Path file =
        Files.writeString(
            home.resolve("old.fcl"), "\ufeff// é\r\n// b\r\n", StandardCharsets.UTF_16LE);
    JsonNode read = ask("read", Map.of("path", "old.fcl")).json();
    assertThat(read.get("text").asText()).isEqualTo("// é\n// b\n");
    Map<String, String> save =
        Map.of("path", "old.fcl", "text", "// ü\n", "version", read.get("version").asText());
    ask("save", save).json();
    assertThat(Files.readString(file, StandardCharsets.UTF_16LE)).isEqualTo("\ufeff// ü\r\n");
    Files.writeString(file, "// by another hand");
    assertThat(ask("save", save).status).isEqualTo(409);
    assertThat(file).hasContent("// by another hand");
  }

  @Test
  void requestsAndRunsAreLimited() throws IOException {
    assertThat(
            send(
                    "POST " + address.getPath() + "check",
                    host(),
                    " ".repeat(Workbench.MOST_REQUEST_BYTES + 1))
                .status)
        .isEqualTo(413);
    assertThat(send("POST " + address.getPath() + "check", host(), "{").status).isEqualTo(400);
    Files.writeString(
        home.resolve("long.yaml"),
        Files.readString(home.resolve("study.yaml"))
            .replace("histories: 4000", "histories: 1000000000"));
    Map<String, String> run = Map.of("command", "evaluate", "study", "long.yaml");
    ask("start", run).json();
    assertThat(ask("start", run).status).isEqualTo(429);
    ask("cancel", Map.of()).json();
    assertThat(ended().get("state").asText()).isEqualTo("cancelled");
    assertThat(home.resolve("results")).doesNotExist();
  }

  @Test
  void aNewerPreviewCancelsTheOlder() {
    Previews previews = new Previews(new WorkingFolder(home));
    Request request = new Request(new ObjectMapper().createObjectNode().put("study", "study.yaml"));
    Supplier<Object> older = previews.next(request);
    Supplier<Object> newer = previews.next(request);
    assertThatThrownBy(older::get).isInstanceOf(CancellationException.class);
    assertThat(Json.compact(newer.get())).contains("current, saved");
  }
}
