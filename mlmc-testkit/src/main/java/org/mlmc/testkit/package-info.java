/**
 * Contract tests for plugins. Extend the class for your kind of component, and return its factory.
 * All tests have fixed seeds, and bounds that come from standard errors.
 */
@NullMarked
package org.mlmc.testkit;

import org.jspecify.annotations.NullMarked;
