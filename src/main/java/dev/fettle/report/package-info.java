/** Turns results into HTML, JSON, CSV and terminal text, and writes their folders. */
@NullMarked
package dev.fettle.report;

import org.jspecify.annotations.NullMarked;
