/** Flows over time: the instances of several problems, the plan that they share, its replay, generators and an import. */
@NullMarked
package dev.egress.instances.overtime;

import org.jspecify.annotations.NullMarked;
