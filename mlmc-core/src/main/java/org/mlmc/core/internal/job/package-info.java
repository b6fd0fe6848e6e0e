/**
 * From a job's tree to its components: factories, defaults, checks, and whose fault a failure is.
 * No part of the API.
 */
@NullMarked
package org.mlmc.core.internal.job;

import org.jspecify.annotations.NullMarked;
