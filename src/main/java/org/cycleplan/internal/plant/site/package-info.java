/** Several lines, and which of them makes what. */
@NullMarked
package org.cycleplan.internal.plant.site;

import org.jspecify.annotations.NullMarked;
