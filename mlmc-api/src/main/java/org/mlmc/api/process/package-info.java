/** Models: stochastic differential equations, and the further capabilities that one may offer. */
@NullMarked
package org.mlmc.api.process;

import org.jspecify.annotations.NullMarked;
