/**
 * The entry point alone. No part of the application is Java API.
 *
 * <p>A command in {@code cli} gets its parts from {@code wiring}. It reads jobs through {@code
 * input} or {@code book}, prices them, and hands the results to {@code output}, {@code report} and
 * {@code checkpoint}. No two packages depend on each other.
 */
@NullMarked
package org.mlmc.app;

import org.jspecify.annotations.NullMarked;
