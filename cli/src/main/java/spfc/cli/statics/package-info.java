/** The properties of a perfect crystal, and the study of its boundaries. */
@NullMarked
package spfc.cli.statics;

import org.jspecify.annotations.NullMarked;
