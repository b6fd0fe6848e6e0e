/**
 * Users' tables, as CSV or as workbooks: their cells, dates, numbers, headings and units. Books,
 * quotes and histories are all read through it.
 */
@NullMarked
package org.mlmc.app.table;

import org.jspecify.annotations.NullMarked;
