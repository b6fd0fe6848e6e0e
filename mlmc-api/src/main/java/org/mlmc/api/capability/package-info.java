/**
 * What a model, a contract or a scheme may offer beyond its own interface. Each is optional, and a
 * component without it still works.
 */
@NullMarked
package org.mlmc.api.capability;

import org.jspecify.annotations.NullMarked;
