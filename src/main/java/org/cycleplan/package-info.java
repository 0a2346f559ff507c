/**
 * The whole public API of cycleplan: read a {@link org.cycleplan.Scenario}, optimize or evaluate
 * it, and write the {@link org.cycleplan.Result}. The packages under {@code internal} may change in
 * any release.
 */
@NullMarked
package org.cycleplan;

import org.jspecify.annotations.NullMarked;
