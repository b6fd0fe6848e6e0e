/** Text for people: digits, tables, summaries and the line of progress. */
@NullMarked
package org.mlmc.app.text;

import org.jspecify.annotations.NullMarked;
