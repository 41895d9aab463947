/** Loads a study, and turns it into a setup for any policy or scenario. */
@NullMarked
package dev.fettle.input;

import org.jspecify.annotations.NullMarked;
