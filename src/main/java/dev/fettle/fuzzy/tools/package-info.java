/**
 * Helps people get their rules right: finds gaps and conflicts, and turns rules into tables and
 * back.
 */
@NullMarked
package dev.fettle.fuzzy.tools;

import org.jspecify.annotations.NullMarked;
