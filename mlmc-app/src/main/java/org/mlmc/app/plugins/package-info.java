/** Loading plugins' jars, and finding a cluster's driver. */
@NullMarked
package org.mlmc.app.plugins;

import org.jspecify.annotations.NullMarked;
