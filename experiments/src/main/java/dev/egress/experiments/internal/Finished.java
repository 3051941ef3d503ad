package dev.egress.experiments.internal;

/** A run with its row. */
record Finished(Run run, Row row) {}
