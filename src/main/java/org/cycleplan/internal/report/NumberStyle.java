package org.cycleplan.internal.report;

import java.time.Duration;
import java.util.Locale;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.text.Wording;

/** How a figure is shown, in a cell and as text. */
public enum NumberStyle {
  TEXT("General"),
  WHOLE("#,##0"),
  /** As many decimals as it has. */
  PLAIN("General"),
  TENTHS("#,##0.0"),
  DECIMAL("#,##0.00"),

  PERCENT("0.0%"),
  DATE("ddd yyyy-mm-dd"),
  MOMENT("yyyy-mm-dd hh:mm"),
  TIME("hh:mm"),
  DURATION("[hh]:mm");

  public final String excelFormat;

  NumberStyle(String excelFormat) {
    this.excelFormat = excelFormat;
  }

  /** For money or units of about this size: decimals only while they are small. */
  public static NumberStyle forAmountsLike(double typical) {
    return typical < 100 ? DECIMAL : WHOLE;
  }

  /** For a plan's stocks and triggers, which are whole unless its products come in fractions. */
  public static NumberStyle forUnitsOf(Plan plan) {
    return plan.rules().stream()
            .allMatch(rule -> rule.baseStock() % 1 == 0 && rule.overtimeTrigger() % 1 == 0)
        ? WHOLE
        : PLAIN;
  }

  /** For what a plant makes, which is whole units unless its products come in fractions. */
  public static NumberStyle forUnitsOf(Plant plant) {
    return plant.products().stream().allMatch(product -> product.stockUnit() == 1)
        ? WHOLE
        : DECIMAL;
  }

  /** For all the money in a plan's tables and sentences. */
  public static NumberStyle forCostsOf(PlanFigures figures) {
    return forAmountsLike(figures.costs().total());
  }

  /** Between two amounts of money as they are shown, unless that hides it. */
  public String difference(double more, double less) {
    double shown = Math.rint(more) - Math.rint(less);
    return this == WHOLE && shown > 0
        ? text(shown)
        : Wording.amount(Math.max(0.01, (Math.rint(100 * more) - Math.rint(100 * less)) / 100));
  }

  public String text(Object value) {
    if (value instanceof Duration time) {
      return String.format(Locale.ROOT, "%02d:%02d", time.toHours(), time.toMinutesPart());
    }
    if (!(value instanceof Number number)) {
      return value.toString();
    }
    double figure = number.doubleValue();
    return !Double.isFinite(figure)
        ? "keeps growing"
        : switch (this) {
          case WHOLE -> Wording.fixed(figure, 0);
          case TENTHS -> Wording.fixed(figure, 1);
          case DECIMAL -> Wording.fixed(figure, 2);

          case PERCENT -> Wording.fixed(100 * figure, 1) + "%";
          default -> Wording.number(figure);
        };
  }
}
