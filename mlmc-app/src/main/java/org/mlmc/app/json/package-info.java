/** JSON as plain trees of maps, lists and scalars. It knows nothing of what the trees mean. */
@NullMarked
package org.mlmc.app.json;

import org.jspecify.annotations.NullMarked;
