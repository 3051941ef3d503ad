package dev.egress.experiments.internal;

/**
 * How far a campaign has got.
 *
 * @param done the runs that have a row, the failed ones included
 * @param secondsLeft by the mean of the finished runs, or by the time limit while there are none
 */
public record Advance(int done, int failed, int total, double secondsLeft) {}
