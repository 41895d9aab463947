package dev.fettle.simulation.listener;

/** What a job is for. The constants' names seed the streams of random durations. */
public enum JobKind {
  INSPECTION,
  ACTION,
  REPAIR
}
