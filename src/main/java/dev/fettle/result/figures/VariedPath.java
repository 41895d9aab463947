package dev.fettle.result.figures;

/** A path that was varied, and the unit of its numbers. */
public record VariedPath(String path, String unit) {}
