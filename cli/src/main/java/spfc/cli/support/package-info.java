/** What every other package of the command shares: errors, safe writes, JSON, CSV and units. */
@NullMarked
package spfc.cli.support;

import org.jspecify.annotations.NullMarked;
