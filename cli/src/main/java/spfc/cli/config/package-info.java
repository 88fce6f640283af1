/** Turns TOML, presets and overrides into a checked, immutable configuration, and back. */
@NullMarked
package spfc.cli.config;

import org.jspecify.annotations.NullMarked;
