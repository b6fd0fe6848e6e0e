/**
 * How a component declares its name and parameters, and how the values in a job are read against
 * that declaration.
 */
@NullMarked
package org.mlmc.api.parameter;

import org.jspecify.annotations.NullMarked;
