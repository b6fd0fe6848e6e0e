/** Files of past prices. */
@NullMarked
package org.mlmc.app.history;

import org.jspecify.annotations.NullMarked;
