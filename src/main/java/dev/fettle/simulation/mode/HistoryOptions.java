package dev.fettle.simulation.mode;

import dev.fettle.simulation.rulecache.PageCache;

/**
 * How histories are to be run.
 *
 * @param neverFails whether this is the life without failures
 * @param traced whether events must reach the listener in the order of their times
 * @param fastPaths false to do everything the plain way, which tests compare the fast way with
 * @param pages the cache of what rules have said
 */
public record HistoryOptions(
    boolean neverFails, boolean traced, boolean fastPaths, PageCache pages) {}
