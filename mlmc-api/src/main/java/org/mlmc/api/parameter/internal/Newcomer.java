package org.mlmc.api.parameter.internal;

/**
 * Marks a built-in factory that is newer than release 1.0.0. A plugin may have had its name first,
 * and keeps it.
 */
public interface Newcomer {}
