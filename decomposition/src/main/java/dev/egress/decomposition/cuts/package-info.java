/** General cutting planes: tangents of convex constraints, and cuts for searches that cannot use a backend's own. */
@NullMarked
package dev.egress.decomposition.cuts;

import org.jspecify.annotations.NullMarked;
