/** Self-contained HTML reports, with charts drawn by Apache ECharts. */
@NullMarked
package org.mlmc.app.report;

import org.jspecify.annotations.NullMarked;
