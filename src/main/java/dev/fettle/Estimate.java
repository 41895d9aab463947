package dev.fettle;

/**
 * A mean over simulated histories, with its standard error. If a result does not have a figure,
 * both values are NaN.
 *
 * @param mean the mean, in the unit of the figure
 * @param standardError the standard error of the mean, in the same unit. The 95% confidence
 *     interval reaches about 1.96 standard errors to each side.
 */
public record Estimate(double mean, double standardError) {}
