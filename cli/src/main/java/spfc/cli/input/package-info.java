/** Reads users' files as their tools save them: text in any encoding, and fields. */
@NullMarked
package spfc.cli.input;

import org.jspecify.annotations.NullMarked;
