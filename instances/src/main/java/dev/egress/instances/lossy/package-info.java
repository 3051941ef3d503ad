/** Flows that lose a share at each node, where nodes can be upgraded and the losses are uncertain. */
@NullMarked
package dev.egress.instances.lossy;

import org.jspecify.annotations.NullMarked;
