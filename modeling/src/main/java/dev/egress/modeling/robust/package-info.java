/** Uncertain parameters, and constraints that hold in spite of them. Each is added to a model as variables, rows and cones. */
@NullMarked
package dev.egress.modeling.robust;

import org.jspecify.annotations.NullMarked;
