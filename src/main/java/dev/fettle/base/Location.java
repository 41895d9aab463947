package dev.fettle.base;

/** A place in a user's file. Lines and columns count from 1; 0 means that there is none. */
public record Location(String file, int line, int column) {
  /** A whole file, or a command-line option. */
  public static Location of(String file) {
    return new Location(file, 0, 0);
  }

  @Override
  public String toString() {
    return file + (line > 0 ? ":" + line : "") + (line > 0 && column > 0 ? ":" + column : "");
  }
}
