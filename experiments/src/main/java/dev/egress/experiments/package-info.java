/** Pages that a program of your own can save. */
@NullMarked
package dev.egress.experiments;

import org.jspecify.annotations.NullMarked;
