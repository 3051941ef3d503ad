/** What all methods share: the numbered network, exact flows, and the search state. */
@NullMarked
package dev.egress.models.multicommodity.internal.core;

import org.jspecify.annotations.NullMarked;
