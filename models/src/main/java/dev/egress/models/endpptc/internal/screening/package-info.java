/** Our method: minimum-cost flows settle most of the design. It also drives the designs that others choose. */
@NullMarked
package dev.egress.models.endpptc.internal.screening;

import org.jspecify.annotations.NullMarked;
