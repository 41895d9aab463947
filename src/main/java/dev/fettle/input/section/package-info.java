/** Declares and reads the sections of a study, and builds the setup of each policy and scenario. */
@NullMarked
package dev.fettle.input.section;

import org.jspecify.annotations.NullMarked;
