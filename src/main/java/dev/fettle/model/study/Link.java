package dev.fettle.model.study;

import dev.fettle.base.Location;
import org.jspecify.annotations.Nullable;

/**
 * One of the paths that a decision sets together.
 *
 * @param at where the study lists it
 * @param own null if it takes the decision's value; today's policy has a value for each path
 */
public record Link(String path, Location at, @Nullable Setting own) {}
