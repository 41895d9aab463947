package dev.fettle.model.study;

import dev.fettle.base.Location;
import dev.fettle.base.Numbers;

/**
 * A value for a path of the study.
 *
 * @param yaml the value as a study would have it
 * @param number its size, in hours if it is a time; NaN if it is not a number
 * @param at where the user asked for it
 */
public record Setting(String path, String yaml, double number, Location at) {
  /** A number, in the study's base unit for that path. */
  public static Setting of(String path, double number, Location at) {
    return new Setting(path, Numbers.exact(number), number, at);
  }

  public boolean isNumber() {
    return !Double.isNaN(number);
  }

  /** The value as results give it: a number, or else its text. */
  public Object plain() {
    return isNumber() ? (Object) number : yaml;
  }
}
