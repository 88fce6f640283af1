/** The file formats of a field, and the choice among them. */
@NullMarked
package spfc.cli.format;

import org.jspecify.annotations.NullMarked;
