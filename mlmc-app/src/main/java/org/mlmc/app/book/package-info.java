/** Books of trades: reading them as spreadsheets save them, and pricing their rows in order. */
@NullMarked
package org.mlmc.app.book;

import org.jspecify.annotations.NullMarked;
