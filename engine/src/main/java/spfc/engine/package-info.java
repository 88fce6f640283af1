/** Running a simulation, observing it, and saving it. */
@NullMarked
package spfc.engine;

import org.jspecify.annotations.NullMarked;
