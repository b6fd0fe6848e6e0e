/**
 * What plugins implement and are given. This package holds what models, contracts and schemes have
 * in common.
 */
@NullMarked
package org.mlmc.api;

import org.jspecify.annotations.NullMarked;
