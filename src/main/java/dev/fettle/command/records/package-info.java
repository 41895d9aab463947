/** The commands that learn from a plant's records. */
@NullMarked
package dev.fettle.command.records;

import org.jspecify.annotations.NullMarked;
