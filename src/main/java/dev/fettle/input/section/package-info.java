/** Reads each section of a study into the records of the model. */
@NullMarked
package dev.fettle.input.section;

import org.jspecify.annotations.NullMarked;
