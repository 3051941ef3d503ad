/** Plans experiments as campaigns of runs, carries them out locally or on Slurm, and sums them up. */
@NullMarked
package dev.egress.experiments.internal;

import org.jspecify.annotations.NullMarked;
