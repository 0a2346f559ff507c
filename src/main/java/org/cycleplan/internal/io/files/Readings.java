package org.cycleplan.internal.io.files;

import org.jspecify.annotations.Nullable;

/**
 * What a text means under each of two conventions, such as a decimal point and a decimal comma, or
 * day first and month first. It is NaN under a convention that it does not fit.
 */
public record Readings(double first, double second) {
  public static final Readings NONE = both(Double.NaN);

  public static Readings both(double value) {
    return new Readings(value, value);
  }

  public boolean isValid() {
    return !Double.isNaN(first) || !Double.isNaN(second);
  }

  /** Whether the convention decides its value. */
  public boolean isAmbiguous() {
    return !Double.isNaN(first) && !Double.isNaN(second) && first != second;
  }

  /** Learns from the texts that fit only one convention which of the two a file follows. */
  public static final class Convention {
    private boolean seenFirst;
    private boolean seenSecond;
    private @Nullable Boolean stated;

    /** Settles it, whatever the texts show. */
    public void state(boolean first) {
      stated = first;
    }

    public void observe(Readings readings) {
      seenFirst |= !Double.isNaN(readings.first) && Double.isNaN(readings.second);
      seenSecond |= Double.isNaN(readings.first) && !Double.isNaN(readings.second);
    }

    public boolean hasEvidence() {
      return seenFirst || seenSecond || stated != null;
    }

    /** NaN if the text is invalid, or ambiguous with nothing to decide it. */
    public double resolve(Readings readings) {
      if (!readings.isAmbiguous()) {
        return Double.isNaN(readings.first) ? readings.second : readings.first;
      }
      if (stated == null && seenFirst == seenSecond) {
        return Double.NaN;
      }
      return (stated == null ? seenFirst : stated) ? readings.first : readings.second;
    }
  }
}
