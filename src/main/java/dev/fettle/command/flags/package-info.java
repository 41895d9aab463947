/** Groups of flags that several commands take, each declared once as a picocli mixin. */
@NullMarked
package dev.fettle.command.flags;

import org.jspecify.annotations.NullMarked;
