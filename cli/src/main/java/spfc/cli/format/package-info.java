/** The file formats of a field: arrays for other tools, and pictures. */
@NullMarked
package spfc.cli.format;

import org.jspecify.annotations.NullMarked;
