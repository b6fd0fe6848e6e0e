package org.mlmc.core;

/**
 * A range of one term's samples: the unit of work. Its tallies are a pure function of the job and
 * these fields, so it may be computed anywhere, and more than once.
 *
 * @param term names the term; opaque to a backend
 * @param from the first sample
 * @param to the sample after the last
 * @param cost the time steps that it takes
 */
public record Span(String term, long from, long to, long cost) implements java.io.Serializable {}
