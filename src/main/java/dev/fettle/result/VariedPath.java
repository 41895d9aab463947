package dev.fettle.result;

/** A path that was varied, and the unit of its numbers. */
public record VariedPath(String path, String unit) {}
