/** The command that advises on one plant or on a table of assets, as they stand today. */
@NullMarked
package dev.fettle.fleet.advise;

import org.jspecify.annotations.NullMarked;
