package dev.fettle.failure.wear;

/**
 * One path of wear in standard units. A position on it is the shape of the gamma law of its height
 * there, whose scale is 1. It starts at 0 and never falls.
 */
public interface WearPath {
  /** The path that keeps to the mean. */
  WearPath MEAN =
      new WearPath() {
        @Override
        public void restart(long key) {}

        @Override
        public double heightAt(double position) {
          return position;
        }

        @Override
        public double passage(double height) {
          return height;
        }
      };

  /** Becomes the path that has this key. */
  void restart(long key);

  /** The height at a position, with any jump that it makes there. */
  double heightAt(double position);

  /** The first position at which it has reached a height. */
  double passage(double height);
}
