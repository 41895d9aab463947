package dev.fettle;

import dev.fettle.base.Monitor;

/** Passes what the engine tells on to a user's {@link Progress}. */
record ProgressMonitor(Progress progress) implements Monitor {
  @Override
  public void progress(String stage, long done, long total) {
    progress.advanced(stage, done, total);
  }

  @Override
  public boolean cancelled() {
    return progress.cancelled();
  }

  @Override
  public boolean interrupted() {
    return progress.interrupted();
  }
}
