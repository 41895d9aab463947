package dev.fettle.simulation.listener;

/** Why a planned job that fell due was not done. */
public enum DropReason {
  /** It would inspect or renew a component that the job before it renews anyway. */
  RENEWED,
  /** The same job was still waiting from an earlier time, or has had its turn in this shutdown. */
  STILL_WAITING,
  /** The component has failed, and the study gives it no repair. */
  NEVER_REPAIRED
}
