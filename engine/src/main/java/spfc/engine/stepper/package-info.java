/** BDF2 with fixed and adaptive steps. */
@NullMarked
package spfc.engine.stepper;

import org.jspecify.annotations.NullMarked;
