/** Where samples are computed: rounds, spans, threads and the budget. No part of the API. */
@NullMarked
package org.mlmc.core.internal.execution;

import org.jspecify.annotations.NullMarked;
