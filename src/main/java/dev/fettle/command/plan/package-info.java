/** Turns policies into tasks and dates for a planner. */
@NullMarked
package dev.fettle.command.plan;

import org.jspecify.annotations.NullMarked;
