/**
 * The command line, and the wiring of a run from its options and job files. No part of it is Java
 * API.
 */
@NullMarked
package org.mlmc.app;

import org.jspecify.annotations.NullMarked;
