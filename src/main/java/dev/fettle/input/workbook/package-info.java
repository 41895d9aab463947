/**
 * Reads the cells of an xlsx workbook, as ECMA-376 describes it in its usual and its Strict form.
 *
 * <p>The parts are read with an XML parser, because fastexcel's reader stops at ISO date cells and
 * at a missing styles part, and does not tell which cells are merged or were never calculated.
 */
@NullMarked
package dev.fettle.input.workbook;

import org.jspecify.annotations.NullMarked;
