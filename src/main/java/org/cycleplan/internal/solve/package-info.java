/** The analyst's models as JSON: each is read with the paths of its fields, solved, and written. */
@NullMarked
package org.cycleplan.internal.solve;

import org.jspecify.annotations.NullMarked;
