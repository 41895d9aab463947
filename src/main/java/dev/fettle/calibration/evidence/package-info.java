/**
 * What failure records say of rules: the failures expected and seen, and scores against plain life
 * laws.
 */
@NullMarked
package dev.fettle.calibration.evidence;

import org.jspecify.annotations.NullMarked;
