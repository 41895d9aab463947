/** Writes result folders and users' files, so that none is ever left half written. */
@NullMarked
package dev.fettle.report.store;

import org.jspecify.annotations.NullMarked;
