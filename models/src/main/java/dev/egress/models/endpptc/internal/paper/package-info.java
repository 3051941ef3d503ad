/** The paper's methods: branch-and-Benders-cut, the matheuristic and the models without periods. */
@NullMarked
package dev.egress.models.endpptc.internal.paper;

import org.jspecify.annotations.NullMarked;
