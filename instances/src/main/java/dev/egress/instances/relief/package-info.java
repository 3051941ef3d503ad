/** The distributionally robust relief network: instances, plans, their checker, a generator and the fitting of demands. */
@NullMarked
package dev.egress.instances.relief;

import org.jspecify.annotations.NullMarked;
