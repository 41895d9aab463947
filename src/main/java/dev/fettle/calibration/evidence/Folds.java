package dev.fettle.calibration.evidence;

import dev.fettle.calibration.likelihood.WatchedLife;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Deals lives into folds. An asset stays in one fold, and the failures are spread evenly. */
final class Folds {
  private static final int FOLDS = 5;

  private Folds() {}

  /** Five folds, or fewer if there are fewer assets. */
  static List<List<WatchedLife>> of(List<WatchedLife> lives, long seed) {
    Map<Integer, List<WatchedLife>> byAsset = new LinkedHashMap<>();
    for (int i = 0; i < lives.size(); i++) {
      WatchedLife life = lives.get(i);
      byAsset
          .computeIfAbsent(life.asset() < 0 ? -1 - i : life.asset(), unused -> new ArrayList<>())
          .add(life);
    }
    List<List<WatchedLife>> assets = new ArrayList<>(byAsset.values());
    Collections.shuffle(assets, new Random(seed));
    assets.sort(
        Comparator.comparingLong(asset -> -asset.stream().filter(WatchedLife::failed).count()));
    List<List<WatchedLife>> folds =
        Stream.<List<WatchedLife>>generate(ArrayList::new).limit(FOLDS).toList();
    int next = 0;
    for (List<WatchedLife> asset : assets) {
      WatchedLife first = asset.get(0);
      if (first.asset() >= 0) {
        folds.get(next).addAll(asset);
        next = (next + 1) % FOLDS;
        continue;
      }
      // A row with a count stands for separate units.
      for (int i = 0; i < Math.min(FOLDS, first.count()); i++) {
        folds.get((next + i) % FOLDS).add(first.times((first.count() + FOLDS - 1 - i) / FOLDS));
      }
      next = (int) ((next + first.count()) % FOLDS);
    }
    return folds.stream().filter(fold -> !fold.isEmpty()).toList();
  }
}
