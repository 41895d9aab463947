/** Life laws from failure records, by maximum likelihood. */
@NullMarked
package dev.fettle.fit;

import org.jspecify.annotations.NullMarked;
