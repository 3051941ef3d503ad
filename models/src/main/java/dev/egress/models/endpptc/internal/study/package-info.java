/** The paper's networks and experiments. */
@NullMarked
package dev.egress.models.endpptc.internal.study;

import org.jspecify.annotations.NullMarked;
