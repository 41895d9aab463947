/** Fleets: one search for each asset, stored as it comes, and their sum. */
@NullMarked
package dev.fettle.fleet;

import org.jspecify.annotations.NullMarked;
