package org.cycleplan.internal.plant.columns;

/** Every column and setting of a scenario, with its unit and meaning. */
public enum Column {
  HOURS_PER_DAY(
      ScenarioSheet.SETTINGS, "Working hours per day", ValueKind.DAY_HOURS, "Hours. 8 if empty."),
  DAYS_PER_WEEK(
      ScenarioSheet.SETTINGS,
      "Working days per week",
      ValueKind.WEEK_DAYS,
      "Days, counted from Monday. 5 if empty."),
  STEP(
      ScenarioSheet.SETTINGS,
      "Planning step (h)",
      ValueKind.POSITIVE_HOURS,
      "Hours. Every run is a multiple of this. 1 if empty."),
  SHORTEST_CYCLE(
      ScenarioSheet.SETTINGS,
      "Shortest cycle (days)",
      ValueKind.DAYS,
      "Working days. If empty, cycleplan finds a sensible range."),
  LONGEST_CYCLE(
      ScenarioSheet.SETTINGS,
      "Longest cycle (days)",
      ValueKind.POSITIVE_DAYS,
      "Working days. If empty, cycleplan finds a sensible range."),
  CYCLE_STEP(
      ScenarioSheet.SETTINGS,
      "Cycle step (days)",
      ValueKind.POSITIVE_DAYS,
      "Working days. The cycle is a multiple of this; 5 keeps it to whole weeks. 1 if empty."),
  MAX_RUNS_PER_PRODUCT(
      ScenarioSheet.SETTINGS,
      "Max runs per product",
      ValueKind.COUNT,
      "How often a product may run in one cycle. 1 if empty."),
  MAX_OVERTIME(
      ScenarioSheet.SETTINGS,
      "Max overtime per week (h)",
      ValueKind.HOURS,
      "Hours, on average, for the whole line. No limit if empty."),
  MAX_TOTAL_STOCK(
      ScenarioSheet.SETTINGS,
      "Max total stock",
      ValueKind.AMOUNT,
      "Units: the sum of all base stocks, on all lines. No limit if empty."),
  STOP(
      ScenarioSheet.SETTINGS,
      "Stop per cycle (h)",
      ValueKind.HOURS,
      "Hours in each cycle for cleaning or maintenance."),
  STOP_EVERY(
      ScenarioSheet.SETTINGS,
      "Stop at least every (days)",
      ValueKind.DAYS,
      "Working days from the start of one such stop to the next, at most. A longer cycle then has"
          + " several."),
  CHANGEOVER_COST_PER_HOUR(
      ScenarioSheet.SETTINGS,
      "Changeover cost per hour",
      ValueKind.AMOUNT,
      "Money per hour of changeover, on top of each product's Changeover cost."),
  START_DATE(
      ScenarioSheet.SETTINGS,
      "Start date",
      ValueKind.DATE,
      "The day on which the first cycle begins. Next Monday if empty."),
  HORIZON(
      ScenarioSheet.SETTINGS,
      "Plan horizon (weeks)",
      ValueKind.WEEKS,
      "Weeks from Start date. With a Forecast, the wheel is designed for its mean over these. 13 if"
          + " empty."),
  DAY_START(
      ScenarioSheet.SETTINGS,
      "Day starts at",
      ValueKind.TIME_OF_DAY,
      "Time of day. 08:00 if empty, or 00:00 for a day of more than 16 hours."),

  KEEP_WEEKDAYS(
      ScenarioSheet.SETTINGS,
      "Keep weekdays",
      ValueKind.YES_NO,
      "Yes to keep a wheel of whole weeks on its weekdays: a holiday then shortens that turn's"
          + " runs. No if empty: it puts them off."),

  PRODUCT(ScenarioSheet.PRODUCTS, "Product", ValueKind.TEXT, "Name or code. Required."),
  ORDERS_PER_WEEK(
      ScenarioSheet.PRODUCTS,
      "Orders per week",
      ValueKind.AMOUNT,
      "Orders per week, on average, without those of regular customers. Required unless there is an"
          + " order history or a forecast."),
  ORDER_SIZE(
      ScenarioSheet.PRODUCTS,
      "Order size",
      ValueKind.POSITIVE,
      "Units per order, on average. Required unless there is an order history."),
  ORDER_SIZE_SD(
      ScenarioSheet.PRODUCTS,
      "Order size SD",
      ValueKind.AMOUNT,
      "Units: the standard deviation of the order size. Empty or 0 if all orders are alike."),
  UNITS_PER_HOUR(
      ScenarioSheet.PRODUCTS,
      "Units per hour",
      ValueKind.POSITIVE,
      "Units that the line makes in an hour. Required."),
  CHANGEOVER(
      ScenarioSheet.PRODUCTS,
      "Changeover (h)",
      ValueKind.HOURS,
      "Hours to change over to this product, unless the Changeovers sheet says otherwise."),
  CHANGEOVER_SD(
      ScenarioSheet.PRODUCTS,
      "Changeover SD (h)",
      ValueKind.HOURS,
      "Hours: the standard deviation of the changeover. Empty if it hardly varies."),
  CHANGEOVER_COST(
      ScenarioSheet.PRODUCTS,
      "Changeover cost",
      ValueKind.AMOUNT,
      "Money per changeover to this product."),
  LEAD_TIME(
      ScenarioSheet.PRODUCTS,
      "Lead time (days)",
      ValueKind.DAYS,
      "Working days promised from order to delivery; 0 means straight from stock. Required."),
  TARGET(
      ScenarioSheet.PRODUCTS,
      "On-time target",
      ValueKind.SHARE,
      "The share of orders that must keep the promise. 95% if this and Fill rate target are"
          + " empty."),
  LATENESS_COST(
      ScenarioSheet.PRODUCTS,
      "Lateness cost",
      ValueKind.AMOUNT,
      "Money per order for each day that it is late."),
  HOLDING_COST(
      ScenarioSheet.PRODUCTS,
      "Holding cost",
      ValueKind.AMOUNT,
      "Money per unit in stock per week. With neither this nor Max stock, the product is made to"
          + " order."),
  MAX_STOCK(
      ScenarioSheet.PRODUCTS,
      "Max stock",
      ValueKind.AMOUNT,
      "Units: the most that may be on hand, with what a batch or a lot leaves over."),
  MAX_OVERTIME_PER_RUN(
      ScenarioSheet.PRODUCTS,
      "Max overtime per run (h)",
      ValueKind.HOURS,
      "Hours of overtime allowed after a run. No overtime if empty."),
  OVERTIME_COST(
      ScenarioSheet.PRODUCTS, "Overtime cost", ValueKind.AMOUNT, "Money per hour of overtime."),
  CALL_OUT_COST(
      ScenarioSheet.PRODUCTS,
      "Call-out cost",
      ValueKind.AMOUNT,
      "Money each time overtime is called."),
  MAX_RUNS(
      ScenarioSheet.PRODUCTS,
      "Max runs",
      ValueKind.COUNT,
      "How often this product may run in one cycle; overrides the setting."),
  MIN_RUN(
      ScenarioSheet.PRODUCTS,
      "Min run (h)",
      ValueKind.HOURS,
      "Hours that are reserved for a run after its changeover. It only reserves time: to make an"
          + " amount in any case, use Min lot."),
  BATCH(
      ScenarioSheet.PRODUCTS,
      "Batch size",
      ValueKind.AMOUNT,
      "Units. The line makes whole batches, which are there when they end. Any amount if empty."),
  MIN_LOT(
      ScenarioSheet.PRODUCTS,
      "Min lot",
      ValueKind.AMOUNT,
      "Units that a run makes at least. A run that is not needed is then skipped; 1 asks for just"
          + " that."),
  SHELF_LIFE(
      ScenarioSheet.PRODUCTS,
      "Shelf life (days)",
      ValueKind.DAYS,
      "Calendar days that a unit may wait in stock. The plan keeps to it for 99% of orders."),
  FILL_RATE_TARGET(
      ScenarioSheet.PRODUCTS,
      "Fill rate target",
      ValueKind.SHARE,
      "The share of units that must be there when their order is due."),
  FAMILY(
      ScenarioSheet.PRODUCTS,
      "Family",
      ValueKind.TEXT,
      "A name for products that change over alike. The Changeovers sheet may use it in place of"
          + " theirs."),
  MAX_TURNS_APART(
      ScenarioSheet.PRODUCTS,
      "Max cycles between runs",
      ValueKind.COUNT,
      "Above 1, a slow mover may skip turns of the wheel: 4 means at least every fourth. 1 if"
          + " empty."),

  PRODUCT_LINE(
      ScenarioSheet.PRODUCTS,
      "Line",
      ValueKind.TEXT,
      "With a Lines sheet: the one line that must make this product. Empty lets cycleplan choose."),

  LINE(
      ScenarioSheet.LINES,
      "Line",
      ValueKind.TEXT,
      "For a site with several lines: a row for each. Any setting may be a column here, and then"
          + " overrides Settings for that line."),

  ROUTING_PRODUCT(
      ScenarioSheet.ROUTINGS,
      "Product",
      ValueKind.TEXT,
      "A row for each line on which a product can be made. With no rows, any line can make"
          + " anything."),
  ROUTING_LINE(ScenarioSheet.ROUTINGS, "Line", ValueKind.TEXT, "A line of the Lines sheet."),
  EXTRA_COST(
      ScenarioSheet.ROUTINGS,
      "Extra cost per unit",
      ValueKind.AMOUNT,
      "Money per unit that making it on this line costs on top."),

  CUSTOMER(ScenarioSheet.CUSTOMERS, "Customer", ValueKind.TEXT, "Name or number. Required."),
  CUSTOMER_PRODUCT(
      ScenarioSheet.CUSTOMERS,
      "Product",
      ValueKind.TEXT,
      "A product of the Products sheet. Required."),
  CUSTOMER_ORDERS(
      ScenarioSheet.CUSTOMERS,
      "Orders per week",
      ValueKind.AMOUNT,
      "Orders per week, on top of the product's own. Required unless the history has this"
          + " customer."),
  CUSTOMER_SIZE(
      ScenarioSheet.CUSTOMERS,
      "Order size",
      ValueKind.POSITIVE,
      "Units per order. Required unless the history has this customer."),
  CUSTOMER_SIZE_SD(
      ScenarioSheet.CUSTOMERS,
      "Order size SD",
      ValueKind.AMOUNT,
      "Units: the standard deviation of the order size."),
  SLOT_COST(
      ScenarioSheet.CUSTOMERS,
      "Fixed slot cost",
      ValueKind.AMOUNT,
      "Money per week that it costs to have this customer order in step with the cycle."),
  FIXED_SLOT(
      ScenarioSheet.CUSTOMERS,
      "Fixed slot",
      ValueKind.YES_NO,
      "Yes if the customer has a fixed slot in the Plan sheet."),
  MAY_CHANGE(
      ScenarioSheet.CUSTOMERS,
      "May change",
      ValueKind.YES_NO,
      "No to keep Fixed slot as it is. Yes if empty."),
  MAX_GAP(
      ScenarioSheet.CUSTOMERS,
      "Max days between deliveries",
      ValueKind.POSITIVE_DAYS,
      "Working days; holds with a fixed slot. No limit if empty."),

  ORDER_DATE(
      ScenarioSheet.ORDERS,
      "Date",
      ValueKind.DATE,
      "When the order came in, with the time of day if it is known."),
  ORDER_PRODUCT(
      ScenarioSheet.ORDERS, "Product", ValueKind.TEXT, "A product of the Products sheet."),
  ORDER_QUANTITY(
      ScenarioSheet.ORDERS,
      "Quantity",
      ValueKind.NUMBER,
      "Units. A negative line cancels the same customer's earlier order of that size."),
  ORDER_CUSTOMER(ScenarioSheet.ORDERS, "Customer", ValueKind.TEXT, "Name or number, if known."),

  RUN_PRODUCT(
      ScenarioSheet.PLAN,
      "Product",
      ValueKind.TEXT,
      "One row per run, in order: a product, or Stop."),
  RUN_HOURS(
      ScenarioSheet.PLAN,
      "Hours",
      ValueKind.POSITIVE_HOURS,
      "Hours of the run, changeover included."),
  BASE_STOCK(
      ScenarioSheet.PLAN,
      "Base stock",
      ValueKind.AMOUNT,
      "Units to make stock up to. On the product's first row."),
  OVERTIME_TRIGGER(
      ScenarioSheet.PLAN,
      "Overtime trigger",
      ValueKind.AMOUNT,
      "Units short at the end of a run that call for overtime. On the product's first row."),
  OVERTIME_HOURS(
      ScenarioSheet.PLAN,
      "Overtime (h)",
      ValueKind.HOURS,
      "Hours of overtime at most, each time. On the product's first row."),

  DESIGNED_FOR(
      ScenarioSheet.PLAN,
      "Designed for",
      ValueKind.AMOUNT,
      "Units per week that the plan was made for, by which next tells when a new one is due. On the"
          + " product's first row."),

  TURN(
      ScenarioSheet.PLAN,
      "Turn",
      ValueKind.COUNT,
      "The turn of the wheel, from 1, where slow movers skip some. All turns have the same hours."),

  RUN_LINE(ScenarioSheet.PLAN, "Line", ValueKind.TEXT, "With a Lines sheet: the line of this run."),
  SHARE(
      ScenarioSheet.PLAN,
      "Share",
      ValueKind.PORTION,
      "Of a product that several lines make: this line's share of its orders. On the product's"
          + " first row of each line."),

  HOLIDAY(
      ScenarioSheet.HOLIDAYS,
      "Date",
      ValueKind.DATE,
      "A day on which the line does not work. The schedule, the forecast and next skip it."),

  HOLIDAY_TO(
      ScenarioSheet.HOLIDAYS,
      "To",
      ValueKind.DATE,
      "The last day, if the line is closed for several."),
  STOCK_PRODUCT(
      ScenarioSheet.STOCK,
      "Product",
      ValueKind.TEXT,
      "For next: every product of the Products sheet."),
  ON_HAND(
      ScenarioSheet.STOCK,
      "On hand",
      ValueKind.NUMBER,
      "Units on the shelf, before open orders are taken off."),

  OPEN_PRODUCT(
      ScenarioSheet.OPEN_ORDERS,
      "Product",
      ValueKind.TEXT,
      "For next: a row for each order that is not yet delivered."),
  OPEN_QUANTITY(
      ScenarioSheet.OPEN_ORDERS, "Quantity", ValueKind.NUMBER, "Units that are still owed."),
  DUE_DATE(
      ScenarioSheet.OPEN_ORDERS,
      "Due date",
      ValueKind.DATE,
      "The last day on which the order is on time."),
  OPEN_NUMBER(ScenarioSheet.OPEN_ORDERS, "Order", ValueKind.TEXT, "Its number, if known."),
  OPEN_CUSTOMER(ScenarioSheet.OPEN_ORDERS, "Customer", ValueKind.TEXT, "Name or number, if known."),

  FORECAST_DATE(
      ScenarioSheet.FORECAST,
      "Date",
      ValueKind.DATE,
      "The first day of a period. It lasts until the product's next date, and the last as long as"
          + " the one before."),
  FORECAST_PRODUCT(
      ScenarioSheet.FORECAST,
      "Product",
      ValueKind.TEXT,
      "A product of the Products sheet. One with no forecast keeps its history or typed figures."),
  FORECAST_QUANTITY(
      ScenarioSheet.FORECAST,
      "Quantity",
      ValueKind.AMOUNT,
      "Units expected in the period, from all customers.");

  public final ScenarioSheet tab;
  public final String header;
  public final ValueKind kind;
  public final String meaning;

  Column(ScenarioSheet tab, String header, ValueKind kind, String meaning) {
    this.tab = tab;
    this.header = header;
    this.kind = kind;
    this.meaning = meaning;
  }

  /** Whether it is read only where there is a Lines sheet. */
  public boolean needsLines() {
    return this == PRODUCT_LINE || this == RUN_LINE || this == SHARE;
  }

  /**
   * Whether it came after format 1, whose workbooks may have a column of their own under its name.
   */
  public boolean mayBeUsersOwn() {
    return switch (this) {
      case STOP_EVERY,
          KEEP_WEEKDAYS,
          BATCH,
          MIN_LOT,
          SHELF_LIFE,
          FILL_RATE_TARGET,
          FAMILY,
          MAX_TURNS_APART,
          TURN ->
          true;
      default -> false;
    };
  }
}
