/** Evacuation network design under congestion: instances, plans, their checker, imports and a generator. */
@NullMarked
package dev.egress.instances.endpptc;

import org.jspecify.annotations.NullMarked;
