/** The accuracy studies, on solutions that are known exactly. */
@NullMarked
package spfc.engine.verification;

import org.jspecify.annotations.NullMarked;
