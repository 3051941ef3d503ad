/** The reformulations of uncertain constraints, against answers that use no duality. */
@NullMarked
package dev.egress.tests.robust;

import org.jspecify.annotations.NullMarked;
