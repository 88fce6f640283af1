/** Starts spfc in another JVM: for {@code java -jar}, a sweep's cases and a cluster's jobs. */
@NullMarked
package spfc.cli.launch;

import org.jspecify.annotations.NullMarked;
