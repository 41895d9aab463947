package dev.fettle.model.study;

import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import java.util.List;

/**
 * A value for a path of the study, or for a decision that sets several paths.
 *
 * @param path the path, or the name of that decision
 * @param yaml the value as a study would have it
 * @param number its size, in hours if it is a time; NaN if it is not a number
 * @param at where the user asked for it
 * @param links the paths that it sets; empty if {@code path} is itself the one
 */
public record Setting(String path, String yaml, double number, Location at, List<Link> links) {
  /** Starts the text that stands for a decision whose paths have different values today. */
  public static final String MIXED = "mixed: ";

  public Setting(String path, String yaml, double number, Location at) {
    this(path, yaml, number, at, List.of());
  }

  /** A number, in the study's base unit for that path. */
  public static Setting of(String path, double number, Location at) {
    return new Setting(path, Numbers.exact(number), number, at);
  }

  /** The same value for these paths. */
  public Setting linkedTo(List<Link> paths) {
    return new Setting(path, yaml, number, at, paths);
  }

  /** What it puts into the study: one value for each path. */
  public List<Setting> parts() {
    return links.isEmpty() ? List.of(this) : links.stream().map(this::part).toList();
  }

  private Setting part(Link link) {
    return link.own() == null ? new Setting(link.path(), yaml, number, link.at()) : link.own();
  }

  public boolean isNumber() {
    return !Double.isNaN(number);
  }

  /** The value as results give it: a number, or else its text. */
  public Object plain() {
    return isNumber() ? (Object) number : yaml;
  }
}
