/** Numbers, lists and errors as a planner reads them. */
@NullMarked
package org.cycleplan.internal.text;

import org.jspecify.annotations.NullMarked;
