/**
 * Verifies certificates in the VIPR format of Cheung, Gleixner and Steffy, in rational arithmetic. It uses no solver, no
 * program and no code of the prover.
 */
@NullMarked
package dev.egress.modeling.internal.vipr;

import org.jspecify.annotations.NullMarked;
