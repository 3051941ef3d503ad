/** The paper's methods: mip, bn, bc, cpg and cg, and its search for the clearance time. */
@NullMarked
package dev.egress.models.zepp.internal.paper;

import org.jspecify.annotations.NullMarked;
