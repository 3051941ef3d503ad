/** What all methods share: designs, traffic, the links over time and the search state. */
@NullMarked
package dev.egress.models.endpptc.internal.core;

import org.jspecify.annotations.NullMarked;
