/** Pictures of fields: colour maps, the layout of planes, and the PNG format. */
@NullMarked
package spfc.cli.picture;

import org.jspecify.annotations.NullMarked;
