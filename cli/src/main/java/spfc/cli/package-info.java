/** The entry point of the {@code spfc} command. */
@NullMarked
package spfc.cli;

import org.jspecify.annotations.NullMarked;
