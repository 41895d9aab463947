package dev.fettle.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScriptsTest {
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private HttpResponse<String> get(String address) throws IOException, InterruptedException {
    return client.send(
        HttpRequest.newBuilder(URI.create(address)).build(), HttpResponse.BodyHandlers.ofString());
  }

  @Test
  void onlyModulesAreServedAndOnlyWithTheToken(@TempDir Path folder)
      throws IOException, InterruptedException {
    try (Workbench workbench = new Workbench(folder, 0)) {
      String modules = workbench.address() + "modules/";
      assertThat(get(modules + "report/page/page.js").body()).contains("export function activate");
      for (String path :
          List.of(
              "workbench/missing.js",
              "workbench/Scripts.class",
              "study.schema.json",
              "workbench/..%2Fstudy.schema.json")) {
        assertThat(get(modules + path).statusCode()).as(path).isEqualTo(404);
      }
      String wrongToken = URI.create(modules).resolve("/" + "0".repeat(32) + "/").toString();
      assertThat(get(wrongToken + "modules/workbench/workbench.js").statusCode()).isEqualTo(403);
      assertThat(get(wrongToken + "libraries.js").statusCode()).isEqualTo(403);
    }
  }
}
