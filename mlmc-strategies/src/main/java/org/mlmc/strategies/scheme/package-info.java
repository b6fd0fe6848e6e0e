/** Schemes that work on any process with the capabilities that they need. */
@NullMarked
package org.mlmc.strategies.scheme;

import org.jspecify.annotations.NullMarked;
