/** Quickest multicommodity transshipment with a cost budget: the instance, the plan, its checker and a generator. */
@NullMarked
package dev.egress.instances.multicommodity;

import org.jspecify.annotations.NullMarked;
