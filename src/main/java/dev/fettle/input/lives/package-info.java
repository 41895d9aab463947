/**
 * Reads tables of failure records. It finds what each column is for, turns the rows into lives, and
 * refuses a table whose meaning is in doubt. Start at {@link
 * dev.fettle.input.lives.LifeDataReader}.
 */
@NullMarked
package dev.fettle.input.lives;

import org.jspecify.annotations.NullMarked;
