package dev.fettle.report.view;

import dev.fettle.report.page.Csv;
import dev.fettle.report.page.Part;
import java.util.List;
import java.util.Map;

/** How one command's result is shown. */
public interface View {
  /** A few words on what the page shows, under its title. */
  String subtitle();

  /**
   * One sentence that says what to do, with which terminal and page open; empty if there is none.
   */
  default String opening() {
    return "";
  }

  /** A few aligned lines for the terminal. */
  String summary();

  /** Whether the summary stands under a title; it does not where a program may read it. */
  default boolean isTitled() {
    return true;
  }

  /** Whether the view itself says what was read of the tables, which the report adds otherwise. */
  default boolean showsTablesRead() {
    return false;
  }

  /** The page's parts. The warnings go after the first of them. */
  List<Part> parts();

  /** The CSV tables, by file name. */
  Map<String, Csv> tables();
}
