/** Users' files as bytes and text, with their encodings. */
@NullMarked
package dev.fettle.input.file;

import org.jspecify.annotations.NullMarked;
