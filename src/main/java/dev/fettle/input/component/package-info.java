/** Declares and reads a component with its jobs, and the tasks that a policy has for it. */
@NullMarked
package dev.fettle.input.component;

import org.jspecify.annotations.NullMarked;
