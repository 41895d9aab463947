/** Turns users' files into models. Every message about such a file starts here. */
@NullMarked
package dev.fettle.input;

import org.jspecify.annotations.NullMarked;
