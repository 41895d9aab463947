/** Compiles a function block, and evaluates its rules for given inputs. */
@NullMarked
package dev.fettle.fuzzy.inference;

import org.jspecify.annotations.NullMarked;
