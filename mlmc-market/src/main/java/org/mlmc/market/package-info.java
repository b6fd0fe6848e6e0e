/**
 * Dates, calendars, schedules and past prices, resolved before the core reads a job. It is used
 * through a job's keys, and is no Java API.
 */
@NullMarked
package org.mlmc.market;

import org.jspecify.annotations.NullMarked;
