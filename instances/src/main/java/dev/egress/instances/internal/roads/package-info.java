/**
 * Readers of road data, which the problems turn into their own instances. They refuse bad input with an {@link
 * IllegalArgumentException} that names the file and the line.
 */
@NullMarked
package dev.egress.instances.internal.roads;

import org.jspecify.annotations.NullMarked;
