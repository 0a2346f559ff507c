/** The page of {@code cycleplan serve}: a server for one person on one machine. */
@NullMarked
package org.cycleplan.internal.web;

import org.jspecify.annotations.NullMarked;
