/** What all methods share: the two models, their units, and the search state. */
@NullMarked
package dev.egress.models.hurricane.internal.core;

import org.jspecify.annotations.NullMarked;
