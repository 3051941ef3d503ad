/** The bus evacuation problem: instances, plans, their checker, a reader and a generator. */
@NullMarked
package dev.egress.instances.bep;

import org.jspecify.annotations.NullMarked;
