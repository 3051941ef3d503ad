/** Robust flows with losses and upgrades, after Goerigk and Ndiaye. */
@NullMarked
package dev.egress.models.lossy;

import org.jspecify.annotations.NullMarked;
