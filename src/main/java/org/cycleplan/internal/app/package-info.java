/** The use cases, which the commands and the public API share. */
@NullMarked
package org.cycleplan.internal.app;

import org.jspecify.annotations.NullMarked;
