/** Our method, which purifies each flow of a refinement and tries to prove it optimal. */
@NullMarked
package dev.egress.models.continuous.internal.polished;

import org.jspecify.annotations.NullMarked;
