/**
 * The result of a job as typed values, and the one codec that writes it as JSON and reads it back.
 *
 * <p>To add a field: give {@code Priced} a component and fill it in {@code Priced.of}; write and
 * read it in {@code ResultJson}; then show it in {@code output.Summary} (text and reports) and, if
 * it has a column, in {@code output.CsvLayout}.
 */
@NullMarked
package org.mlmc.app.result;

import org.jspecify.annotations.NullMarked;
