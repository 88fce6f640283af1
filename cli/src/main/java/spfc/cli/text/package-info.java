/** Reads users' text as their tools save it: in any encoding, and fields in any layout. */
@NullMarked
package spfc.cli.text;

import org.jspecify.annotations.NullMarked;
