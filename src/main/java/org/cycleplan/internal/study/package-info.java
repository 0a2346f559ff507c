/** The what-ifs around a plan. */
@NullMarked
package org.cycleplan.internal.study;

import org.jspecify.annotations.NullMarked;
