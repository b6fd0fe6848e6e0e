/**
 * Models that are written as text, in a script's arithmetic. It uses nothing of the API that a
 * plugin cannot.
 */
@NullMarked
package org.mlmc.script.equations;

import org.jspecify.annotations.NullMarked;
