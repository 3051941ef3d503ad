/** Hurricane relief and evacuation: instances, storms drawn from a forecast, their Markov chain, plans and the checker. */
@NullMarked
package dev.egress.instances.hurricane;

import org.jspecify.annotations.NullMarked;
