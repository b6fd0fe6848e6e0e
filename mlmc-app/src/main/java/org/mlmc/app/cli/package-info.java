/**
 * The commands, their options and their exit statuses. A new command is a {@code Subcommand} that
 * is listed in {@code Commands}.
 */
@NullMarked
package org.mlmc.app.cli;

import org.jspecify.annotations.NullMarked;
