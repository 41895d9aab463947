/** Gives tables their meaning: condition records and inputs for rules. */
@NullMarked
package dev.fettle.input.records;

import org.jspecify.annotations.NullMarked;
