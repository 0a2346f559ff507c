package org.cycleplan.internal.workbook;

/** Every column and setting of a scenario, with its unit and meaning. */
public enum Column {
  HOURS_PER_DAY(Tab.SETTINGS, "Working hours per day", Kind.DAY_HOURS, "Hours. 8 if empty."),
  DAYS_PER_WEEK(
      Tab.SETTINGS,
      "Working days per week",
      Kind.WEEK_DAYS,
      "Days, counted from Monday. 5 if empty."),
  STEP(
      Tab.SETTINGS,
      "Planning step (h)",
      Kind.POSITIVE_HOURS,
      "Hours. Every run is a multiple of this. 1 if empty."),
  SHORTEST_CYCLE(
      Tab.SETTINGS,
      "Shortest cycle (days)",
      Kind.DAYS,
      "Working days. If empty, cycleplan finds a sensible range."),
  LONGEST_CYCLE(
      Tab.SETTINGS,
      "Longest cycle (days)",
      Kind.POSITIVE_DAYS,
      "Working days. If empty, cycleplan finds a sensible range."),
  CYCLE_STEP(
      Tab.SETTINGS,
      "Cycle step (days)",
      Kind.POSITIVE_DAYS,
      "Working days. The cycle is a multiple of this; 5 keeps it to whole weeks. 1 if empty."),
  MAX_RUNS_PER_PRODUCT(
      Tab.SETTINGS,
      "Max runs per product",
      Kind.COUNT,
      "How often a product may run in one cycle. 1 if empty."),
  MAX_OVERTIME(
      Tab.SETTINGS,
      "Max overtime per week (h)",
      Kind.HOURS,
      "Hours, on average, for the whole line. No limit if empty."),
  MAX_TOTAL_STOCK(
      Tab.SETTINGS,
      "Max total stock",
      Kind.AMOUNT,
      "Units: the sum of all base stocks. No limit if empty."),
  STOP(
      Tab.SETTINGS,
      "Stop per cycle (h)",
      Kind.HOURS,
      "Hours in each cycle for cleaning or maintenance."),
  CHANGEOVER_COST_PER_HOUR(
      Tab.SETTINGS,
      "Changeover cost per hour",
      Kind.AMOUNT,
      "Money per hour of changeover, on top of each product's Changeover cost."),
  START_DATE(
      Tab.SETTINGS,
      "Start date",
      Kind.DATE,
      "The first day of the schedule. Next Monday if empty."),
  DAY_START(
      Tab.SETTINGS,
      "Day starts at",
      Kind.TIME_OF_DAY,
      "Time of day. 08:00 if empty, or 00:00 for a day of more than 16 hours."),

  PRODUCT(Tab.PRODUCTS, "Product", Kind.TEXT, "Name or code. Required."),
  ORDERS_PER_WEEK(
      Tab.PRODUCTS,
      "Orders per week",
      Kind.AMOUNT,
      "Orders per week, on average, without those of regular customers. Required unless there is an"
          + " order history."),
  ORDER_SIZE(
      Tab.PRODUCTS,
      "Order size",
      Kind.POSITIVE,
      "Units per order, on average. Required unless there is an order history."),
  ORDER_SIZE_SD(
      Tab.PRODUCTS,
      "Order size SD",
      Kind.AMOUNT,
      "Units: the standard deviation of the order size. Empty or 0 if all orders are alike."),
  UNITS_PER_HOUR(
      Tab.PRODUCTS,
      "Units per hour",
      Kind.POSITIVE,
      "Units that the line makes in an hour. Required."),
  CHANGEOVER(
      Tab.PRODUCTS,
      "Changeover (h)",
      Kind.HOURS,
      "Hours to change over to this product, unless the Changeovers sheet says otherwise."),
  CHANGEOVER_SD(
      Tab.PRODUCTS,
      "Changeover SD (h)",
      Kind.HOURS,
      "Hours: the standard deviation of the changeover. Empty if it hardly varies."),
  CHANGEOVER_COST(
      Tab.PRODUCTS, "Changeover cost", Kind.AMOUNT, "Money per changeover to this product."),
  LEAD_TIME(
      Tab.PRODUCTS,
      "Lead time (days)",
      Kind.DAYS,
      "Working days promised from order to delivery; 0 means straight from stock. Required."),
  TARGET(
      Tab.PRODUCTS,
      "On-time target",
      Kind.SHARE,
      "The share of orders that must keep the promise. 95% if empty."),
  LATENESS_COST(
      Tab.PRODUCTS, "Lateness cost", Kind.AMOUNT, "Money per order for each day that it is late."),
  HOLDING_COST(
      Tab.PRODUCTS,
      "Holding cost",
      Kind.AMOUNT,
      "Money per unit in stock per week. With neither this nor Max stock, the product is made to"
          + " order."),
  MAX_STOCK(Tab.PRODUCTS, "Max stock", Kind.AMOUNT, "Units: the highest base stock allowed."),
  MAX_OVERTIME_PER_RUN(
      Tab.PRODUCTS,
      "Max overtime per run (h)",
      Kind.HOURS,
      "Hours of overtime allowed after a run. No overtime if empty."),
  OVERTIME_COST(Tab.PRODUCTS, "Overtime cost", Kind.AMOUNT, "Money per hour of overtime."),
  CALL_OUT_COST(Tab.PRODUCTS, "Call-out cost", Kind.AMOUNT, "Money each time overtime is called."),
  MAX_RUNS(
      Tab.PRODUCTS,
      "Max runs",
      Kind.COUNT,
      "How often this product may run in one cycle; overrides the setting."),
  MIN_RUN(
      Tab.PRODUCTS, "Min run (h)", Kind.HOURS, "Hours that a run must last after its changeover."),

  CUSTOMER(Tab.CUSTOMERS, "Customer", Kind.TEXT, "Name or number. Required."),
  CUSTOMER_PRODUCT(
      Tab.CUSTOMERS, "Product", Kind.TEXT, "A product of the Products sheet. Required."),
  CUSTOMER_ORDERS(
      Tab.CUSTOMERS,
      "Orders per week",
      Kind.AMOUNT,
      "Orders per week, on top of the product's own. Required unless the history has this"
          + " customer."),
  CUSTOMER_SIZE(
      Tab.CUSTOMERS,
      "Order size",
      Kind.POSITIVE,
      "Units per order. Required unless the history has this customer."),
  CUSTOMER_SIZE_SD(
      Tab.CUSTOMERS,
      "Order size SD",
      Kind.AMOUNT,
      "Units: the standard deviation of the order size."),
  SLOT_COST(
      Tab.CUSTOMERS,
      "Fixed slot cost",
      Kind.AMOUNT,
      "Money per week that it costs to have this customer order in step with the cycle."),
  FIXED_SLOT(
      Tab.CUSTOMERS,
      "Fixed slot",
      Kind.YES_NO,
      "Yes if the customer has a fixed slot in the Plan sheet."),
  MAY_CHANGE(
      Tab.CUSTOMERS, "May change", Kind.YES_NO, "No to keep Fixed slot as it is. Yes if empty."),
  MAX_GAP(
      Tab.CUSTOMERS,
      "Max days between deliveries",
      Kind.POSITIVE_DAYS,
      "Working days; holds with a fixed slot. No limit if empty."),

  ORDER_DATE(
      Tab.ORDERS,
      "Date",
      Kind.DATE,
      "When the order came in, with the time of day if it is known."),
  ORDER_PRODUCT(Tab.ORDERS, "Product", Kind.TEXT, "A product of the Products sheet."),
  ORDER_QUANTITY(
      Tab.ORDERS,
      "Quantity",
      Kind.NUMBER,
      "Units. A negative line cancels the same customer's earlier order of that size."),
  ORDER_CUSTOMER(Tab.ORDERS, "Customer", Kind.TEXT, "Name or number, if known."),

  RUN_PRODUCT(Tab.PLAN, "Product", Kind.TEXT, "One row per run, in order: a product, or Stop."),
  RUN_HOURS(Tab.PLAN, "Hours", Kind.POSITIVE_HOURS, "Hours of the run, changeover included."),
  BASE_STOCK(
      Tab.PLAN,
      "Base stock",
      Kind.AMOUNT,
      "Units to make stock up to. On the product's first row."),
  OVERTIME_TRIGGER(
      Tab.PLAN,
      "Overtime trigger",
      Kind.AMOUNT,
      "Units short at the end of a run that call for overtime. On the product's first row."),
  OVERTIME_HOURS(
      Tab.PLAN,
      "Overtime (h)",
      Kind.HOURS,
      "Hours of overtime at most, each time. On the product's first row."),

  HOLIDAY(
      Tab.HOLIDAYS,
      "Date",
      Kind.DATE,
      "A day on which the line does not work. Only the schedule uses it.");

  public final Tab tab;
  public final String header;
  public final Kind kind;
  public final String meaning;

  Column(Tab tab, String header, Kind kind, String meaning) {
    this.tab = tab;
    this.header = header;
    this.kind = kind;
    this.meaning = meaning;
  }
}
