/** What the types of parameter need in order to read dates and quotes. No part of the API. */
@NullMarked
package org.mlmc.api.parameter.internal;

import org.jspecify.annotations.NullMarked;
