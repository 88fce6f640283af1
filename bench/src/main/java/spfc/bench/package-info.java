/** What the measuring tools share. */
@NullMarked
package spfc.bench;

import org.jspecify.annotations.NullMarked;
