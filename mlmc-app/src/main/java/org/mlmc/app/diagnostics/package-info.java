/** Evidence for a model validator: the diagnosis of one job, and studies that compare methods. */
@NullMarked
package org.mlmc.app.diagnostics;

import org.jspecify.annotations.NullMarked;
