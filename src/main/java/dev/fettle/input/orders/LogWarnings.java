package dev.fettle.input.orders;

import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.input.table.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The warnings of what a log leaves open, and of what was assumed in its place. */
final class LogWarnings {
  private final Table table;
  private final List<Problem> warnings;

  LogWarnings(Table table, List<Problem> first) {
    this.table = table;
    warnings = new ArrayList<>(first);
  }

  List<Problem> all() {
    return warnings;
  }

  void ofLeftOut(List<Integer> left, String lack, String remedy) {
    if (!left.isEmpty()) {
      warnings.add(
          Problem.warning(
              "incomplete-order",
              table.at(Collections.min(left)),
              Numbers.count(
                      left.size(),
                      "order for a failure or a renewal has",
                      "orders for failures or renewals have")
                  + " "
                  + lack
                  + ", and cannot be used. The lives around them look too long. "
                  + remedy));
    }
  }

  void ofSilentAssets(List<String> silent) {
    if (!silent.isEmpty()) {
      warnings.add(
          Problem.warning(
              "left-service",
              table.header(),
              "the orders of "
                  + Numbers.count(silent.size(), "asset", "assets")
                  + " stop long before the log ends, so watching was taken to end with the last"
                  + " order: "
                  + String.join(", ", silent.subList(0, Math.min(5, silent.size())))
                  + (silent.size() > 5 ? " and others" : "")
                  + ". If one ran on without any work, give it a row, such as an inspection, on the"
                  + " last day."));
    }
  }

  void ofOneAsset() {
    warnings.add(
        Problem.warning(
            "one-asset",
            table.header(),
            "no column names the assets, so all orders are taken for one. If there are several,"
                + " add --column asset=HEADER."));
  }

  void ofUntouchedParts(int untouched) {
    if (untouched > 0) {
      warnings.add(
          Problem.warning(
              "every-part",
              table.header(),
              "each asset is taken to have every part. So "
                  + Numbers.count(untouched, "part", "parts")
                  + " without an order of its own counted as working. If the assets are of several"
                  + " kinds, give each kind a log of its own."));
    }
  }
}
