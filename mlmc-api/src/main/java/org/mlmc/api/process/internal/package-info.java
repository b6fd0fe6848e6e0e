/** What a stock model tells the kernel beyond the API. No part of the API. */
@NullMarked
package org.mlmc.api.process.internal;

import org.jspecify.annotations.NullMarked;
