/** What all methods share: the network, paths, flows, the free-flow bound and the search state. */
@NullMarked
package dev.egress.models.qmcksfp.internal.core;

import org.jspecify.annotations.NullMarked;
