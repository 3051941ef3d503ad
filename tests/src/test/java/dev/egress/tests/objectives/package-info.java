/** Several objectives and several solutions, against enumeration. */
@NullMarked
package dev.egress.tests.objectives;

import org.jspecify.annotations.NullMarked;
