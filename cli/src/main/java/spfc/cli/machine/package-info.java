/** Checks of spfc on the machine at hand: its accuracy and its speed. */
@NullMarked
package spfc.cli.machine;

import org.jspecify.annotations.NullMarked;
