package dev.fettle.report.page;

import dev.fettle.base.words.PasteLine;
import java.util.List;

/** A piece of a page. Everything in it is plain text, which the template escapes. */
public sealed interface Part
    permits Part.Text,
        Part.Bullets,
        Part.Tiles,
        Part.Section,
        Part.Group,
        Part.Fold,
        Part.Chooser,
        Part.PriceControl,
        Downloads,
        Listing,
        Chart {
  /** The parts that it holds. */
  default List<Part> inner() {
    return List.of();
  }

  /**
   * A paragraph; its style is empty, {@code lead}, {@code verdict}, {@code note}, {@code warning}
   * or {@code code}.
   */
  record Text(String text, String style) implements Part {
    public static Text plain(String text) {
      return new Text(text, "");
    }

    public static Text note(String text) {
      return new Text(text, "note");
    }
  }

  /** A list; its style is empty, {@code plan} or {@code warnings}. */
  record Bullets(List<String> items, String style) implements Part {
    /** The items, each with any line to paste set apart. */
    List<PasteLine> entries() {
      return items.stream().map(PasteLine::in).toList();
    }
  }

  /** A headline figure. */
  record Tile(String label, String value, String note) {
    String hint() {
      return Glossary.hint(label);
    }
  }

  /** A row of headline figures. */
  record Tiles(List<Tile> tiles) implements Part {}

  /** Parts under a heading. */
  record Section(String heading, List<Part> parts) implements Part {
    public static Section of(String heading, Part... parts) {
      return new Section(heading, List.of(parts));
    }

    @Override
    public List<Part> inner() {
      return parts;
    }
  }

  /**
   * Parts that belong together.
   *
   * @param style empty, or {@code columns} to set them side by side where there is room
   * @param panel if not empty, they show only while the policy with this key is chosen
   */
  record Group(String style, String panel, List<Part> parts) implements Part {
    public static Group columns(List<? extends Part> parts) {
      return new Group("columns", "", List.copyOf(parts));
    }

    @Override
    public List<Part> inner() {
      return parts;
    }
  }

  /** Parts that stay folded away under a label until the reader opens them. */
  record Fold(String label, List<Part> inner) implements Part {}

  /** One entry of a {@link Chooser}. */
  record Choice(String key, String label, boolean selected) {}

  /** A list from which to choose the panel that shows. */
  record Chooser(String label, List<Choice> choices) implements Part {}

  /** A policy whose total cost is {@code fixed} plus {@code hours} times the price of downtime. */
  record Offer(String key, String name, double fixed, double hours) {}

  /**
   * A slider for the price of downtime, which chooses the offer with the least total cost.
   *
   * @param chosen the key of the policy that the search chose
   */
  record PriceControl(
      double price, String currency, String period, String chosen, List<Offer> offers)
      implements Part {}
}
