/**
 * Finds what each column of a plant's records is for, and reads its ages, dates and codes. The
 * readers of lives, of work orders and of readings of wear all use it. Start at {@link
 * dev.fettle.input.roles.ColumnRoles}.
 */
@NullMarked
package dev.fettle.input.roles;

import org.jspecify.annotations.NullMarked;
