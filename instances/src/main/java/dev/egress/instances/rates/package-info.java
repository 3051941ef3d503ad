/** Activities that each run once at a constant rate, on shared resources and within time windows. */
@NullMarked
package dev.egress.instances.rates;

import org.jspecify.annotations.NullMarked;
