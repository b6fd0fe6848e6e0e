/**
 * The command's logging: Logback, started no sooner than it is needed. Nothing here is registered
 * as a service, so a program that merely has this jar on its class path keeps its own logging.
 */
@NullMarked
package org.mlmc.app.logging;

import org.jspecify.annotations.NullMarked;
