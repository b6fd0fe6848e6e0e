/** What built-in contracts share with each other and with the core. It is no part of the API. */
@NullMarked
package org.mlmc.api.option.internal;

import org.jspecify.annotations.NullMarked;
