/** A result as tables, sentences, terminal text and JSON. */
@NullMarked
package org.cycleplan.internal.report;

import org.jspecify.annotations.NullMarked;
