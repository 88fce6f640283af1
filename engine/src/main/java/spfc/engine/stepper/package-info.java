/**
 * How a field advances: fixed and adaptive steps in time, and relaxation to a minimum of the
 * energy.
 */
@NullMarked
package spfc.engine.stepper;

import org.jspecify.annotations.NullMarked;
