/** Treats a backend as a witness that can be wrong: other routes test its verdicts, and take over when it has none. */
@NullMarked
package dev.egress.modeling.internal.guard;

import org.jspecify.annotations.NullMarked;
