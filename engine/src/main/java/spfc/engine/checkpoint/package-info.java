/** The checkpoint file. */
@NullMarked
package spfc.engine.checkpoint;

import org.jspecify.annotations.NullMarked;
