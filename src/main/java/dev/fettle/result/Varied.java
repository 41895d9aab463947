package dev.fettle.result;

/** A path that was varied, and the unit of its numbers. */
public record Varied(String path, String unit) {}
