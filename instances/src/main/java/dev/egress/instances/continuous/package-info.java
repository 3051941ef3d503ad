/** Minimum-cost flows in continuous time: the instance, the plan, its checker and a generator. */
@NullMarked
package dev.egress.instances.continuous;

import org.jspecify.annotations.NullMarked;
