/** Bus evacuation under uncertain loads, times and fleet size: instances, plans and their checker. */
@NullMarked
package dev.egress.instances.robustbep;

import org.jspecify.annotations.NullMarked;
