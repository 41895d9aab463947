/**
 * The means to declare each key of a study once. The readers, the JSON schema and the reference of
 * keys all follow these declarations.
 */
@NullMarked
package dev.fettle.input.key;

import org.jspecify.annotations.NullMarked;
