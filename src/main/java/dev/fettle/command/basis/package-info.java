/** Collects what a result rests on: costs, rules, conditions and the system. */
@NullMarked
package dev.fettle.command.basis;

import org.jspecify.annotations.NullMarked;
