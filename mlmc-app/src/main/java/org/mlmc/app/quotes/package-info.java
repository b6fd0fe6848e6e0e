/** Files of quotes: for a calibration, and for a surface that a job names. */
@NullMarked
package org.mlmc.app.quotes;

import org.jspecify.annotations.NullMarked;
