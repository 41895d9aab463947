package dev.fettle;

/** A mean over simulated histories, with its standard error. */
public record Estimate(double mean, double standardError) {}
