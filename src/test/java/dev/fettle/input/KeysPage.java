package dev.fettle.input;

import dev.fettle.input.key.Either;
import dev.fettle.input.key.Form;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.Section;
import dev.fettle.input.key.Variants;
import dev.fettle.input.section.StudyReader;
import dev.fettle.input.tree.Bound;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Writes docs/keys.md from the declared keys. As a visitor, it describes a form in words. */
final class KeysPage implements Form.Visitor<String> {
  private static final String INTRODUCTION =
      """
      # The keys of a study

      This page lists every key that a study may have. [studies.md](studies.md) explains how to write
      a study, and [model.md](model.md) explains what is simulated.

      - A **time** is a number of hours, or has a unit: `90 min`, `2 d`, `3 weeks`, `6 months`, `1.5 years`.
      - A **rate** is per hour, or has a unit: `0.003 /day`, `2 /year`, `150 FIT`.
      - A **list** of one item may be written without brackets.

      A policy, a search or a scenario may give a key a value of its own through a
      [path](studies.md#paths), unless the key's meaning says otherwise.

      <!-- This page is generated from the keys' declarations. Renew it with: %s -->
      """;

  /** The sections that the forms visited so far refer to, by title. */
  private final Map<String, Section> linked = new LinkedHashMap<>();

  static String write(String command) {
    StringBuilder page = new StringBuilder(INTRODUCTION.formatted(command));
    table(StudyReader.STUDY, page, new HashSet<>());
    return page.toString();
  }

  /** Writes a section's table, and then those of the sections inside it. */
  private static void table(Section section, StringBuilder page, Set<String> written) {
    if (!written.add(section.title())) {
      return;
    }
    KeysPage words = new KeysPage();
    page.append(
        "\n## %s\n\n%s\n\n| Key | Value | Default | Meaning |\n|---|---|---|---|\n"
            .formatted(section.title(), section.help()));
    section
        .others()
        .ifPresent(
            others ->
                page.append(
                    "| the name of a %s | %s | none | The keys for that %1$s. |\n"
                        .formatted(others.what(), others.value().accept(words))));
    for (Key<?> key : section.keys()) {
      String absent =
          key.isRequired()
              ? "**required**"
              : key.fallback() == null ? key.whenAbsent() : "`" + key.whenAbsent() + "`";
      String scope =
          switch (key.scope()) {
            case SCENARIO -> "";
            case POLICY -> " It cannot be uncertain.";
            case STUDY -> " It is the same for all policies and scenarios.";
          };
      page.append(
          "| `%s` | %s | %s | %s%s |\n"
              .formatted(key.name(), key.form().accept(words), absent, key.help(), scope));
    }
    words.linked.values().forEach(inner -> table(inner, page, written));
  }

  static String anchor(String title) {
    return title.toLowerCase(Locale.ROOT).replace("`", "").replace(' ', '-');
  }

  @Override
  public String amount(Form.Amount form) {
    String kind =
        switch (form.kind()) {
          case NUMBER -> "a number";
          case WHOLE -> "a whole number";
          case MONEY -> "an amount of money";
          case TIME -> "a time";
          case RATE -> "a rate";
        };
    return form.bound().equals(Bound.ANY) ? kind : kind + " (" + form.bound().words() + ")";
  }

  @Override
  public String text(Form.Text form) {
    return form.words();
  }

  @Override
  public String flag(Form.Flag form) {
    return "`true` or `false`";
  }

  @Override
  public String choice(Form.Choice<?> form) {
    return "`" + String.join("`, `", form.words()).replaceFirst(", (`\\w+)$", " or $1") + "`";
  }

  @Override
  public String list(Form.ListOf form) {
    return "a list, each item " + form.item().accept(this);
  }

  @Override
  public String named(Form.Named form) {
    return "for each " + form.what() + ": " + form.value().accept(this);
  }

  @Override
  public String either(Either<?> form) {
    return form.forms().stream()
        .map(each -> each.accept(this))
        .collect(Collectors.joining(", or "));
  }

  @Override
  public String section(Section form) {
    linked.putIfAbsent(form.title(), form);
    return "[" + form.title().toLowerCase(Locale.ROOT) + "](#" + anchor(form.title()) + ")";
  }

  @Override
  public String variants(Variants form) {
    String link = section(form.common());
    form.own().values().forEach(this::section);
    return link;
  }
}
