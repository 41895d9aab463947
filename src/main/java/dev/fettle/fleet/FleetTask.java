package dev.fettle.fleet;

import dev.fettle.input.file.FileSource;
import java.io.Serializable;

/** Work on one asset. It may travel to another machine, so it holds plain values only. */
public interface FleetTask extends Serializable {
  FleetRequest.Asset asset();

  /** Does the work, and gives its result as JSON. */
  String run(FleetRequest request, FileSource source, int threads);
}
