/** Runs a fleet on Apache Spark. Built by the Maven profile "spark" alone. */
@NullMarked
package dev.fettle.spark;

import org.jspecify.annotations.NullMarked;
