/** The paper's methods: its branch-and-bound with the bounds and prunings, and its model by rounds. */
@NullMarked
package dev.egress.models.bep.internal.paper;

import org.jspecify.annotations.NullMarked;
