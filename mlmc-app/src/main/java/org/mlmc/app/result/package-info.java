/**
 * The result of a job as typed values, and the one codec that writes it as JSON and reads it back.
 */
@NullMarked
package org.mlmc.app.result;

import org.jspecify.annotations.NullMarked;
