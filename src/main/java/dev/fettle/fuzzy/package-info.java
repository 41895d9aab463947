/** Fuzzy rules as data: variables, terms, rules and operators. */
@NullMarked
package dev.fettle.fuzzy;

import org.jspecify.annotations.NullMarked;
