/** The ways in which one component affects others, such as standby and trips. */
@NullMarked
package dev.fettle.simulation.dependency;

import org.jspecify.annotations.NullMarked;
