/** The one reader of tables, in CSV or xlsx, with their numbers and dates. */
@NullMarked
package dev.fettle.input.table;

import org.jspecify.annotations.NullMarked;
