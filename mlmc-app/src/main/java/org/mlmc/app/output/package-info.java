/** What the commands print: results and tables, as text, JSON or CSV. */
@NullMarked
package org.mlmc.app.output;

import org.jspecify.annotations.NullMarked;
