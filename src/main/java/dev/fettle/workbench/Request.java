package dev.fettle.workbench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Spelling;
import dev.fettle.command.CommandType;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the page sends: a JSON object whose {@code drafts} are the unsaved texts, by path. */
record Request(JsonNode body) implements CommandType.Form {
  String text(String key) {
    if (!body.path(key).isTextual()) {
      throw new InputException(
          Location.of("request"), Spelling.quote(key) + " is missing. Load the page again.");
    }
    return body.get(key).asText();
  }

  @Override
  public @Nullable String optional(String key) {
    return body.path(key).asText("").isEmpty() ? null : text(key);
  }

  @Override
  public List<String> texts(String key) {
    return body.path(key).valueStream().map(JsonNode::asText).toList();
  }

  Map<String, String> drafts() {
    return body.path("drafts")
        .propertyStream()
        .collect(Collectors.toMap(Map.Entry::getKey, draft -> draft.getValue().asText()));
  }
}
