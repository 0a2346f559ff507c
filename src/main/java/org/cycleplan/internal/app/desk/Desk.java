package org.cycleplan.internal.app.desk;

import java.io.InputStream;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cycleplan.internal.app.Delivery;
import org.cycleplan.internal.app.Failures;
import org.cycleplan.internal.app.OrderDelivery;
import org.cycleplan.internal.app.WheelDelivery;
import org.cycleplan.internal.app.Workspace;
import org.cycleplan.internal.figures.SiteFigures;
import org.cycleplan.internal.io.grid.Grids;
import org.cycleplan.internal.io.grid.SheetGrid;
import org.cycleplan.internal.io.orders.OrderOptions;
import org.cycleplan.internal.io.xlsx.CellEdit;
import org.cycleplan.internal.io.xlsx.WorkbookEditor;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.cycleplan.internal.text.InputException;
import org.cycleplan.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * What the planner can do in the page. One thread does it all, through {@link #attempt}; any may
 * look at the {@link #view}.
 */
public final class Desk {
  public static final int MOST_VARIANTS = 5;

  private final DeskFolder folder = new DeskFolder();
  private final DraftHistory history = new DraftHistory();
  private final List<DeskView.Variant> variants = new ArrayList<>();
  private int revision;
  private @Nullable Reading reading;
  private Optional<SiteFigures> before = Optional.empty();
  private @Nullable WheelDelivery comparison;
  private @Nullable LocalDate day;
  private @Nullable OrderDelivery workOrder;
  private DroppedList.@Nullable Question question;
  private volatile DeskView view = DeskView.EMPTY;

  public DeskView view() {
    return view;
  }

  /** What fails leaves the draft as it was, and is given as the view's refusal. */
  public DeskView attempt(Consumer<Desk> action) {
    List<String> refusal = Failures.in(() -> action.accept(this));
    folder.keepOnly(
        Stream.of(
                history.files(),
                variants.stream().flatMap(variant -> variant.draft().files()),
                Stream.ofNullable(question).map(asked -> asked.list().file()))
            .flatMap(files -> files)
            .collect(Collectors.toSet()));
    view =
        new DeskView(
            revision,
            Optional.ofNullable(reading),
            history.isUnsaved(),
            history.canGo(-1),
            history.canGo(1),
            before,
            List.copyOf(variants),
            Optional.ofNullable(comparison),
            Optional.ofNullable(day),
            Optional.ofNullable(workOrder),
            Optional.ofNullable(question),
            refusal);
    return view;
  }

  public String withoutPaths(String message) {
    return folder.withoutPaths(message);
  }

  public void open(Example example) {
    start(example.copyTo(folder), example.day());
    history.markSaved();
  }

  /** A workbook, or an order history to make one from. */
  public void open(String name, InputStream content) {
    Path file = folder.store(name, content);
    if (Grids.isScenario(file)) {
      start(Draft.of(file), Optional.empty());
      history.markSaved();
    } else {
      use(new DroppedList(ScenarioSheet.ORDERS, true, file, OrderOptions.NONE, false));
    }
  }

  /**
   * Answers that another list relies on hold for this one too, so they are shown before it is read.
   */
  public void addList(ScenarioSheet kind, String name, InputStream content) {
    OrderOptions answers = reading().draft.answersApartFrom(kind);
    DroppedList list = new DroppedList(kind, false, folder.store(name, content), answers, false);
    if (answers.dayFirst() == null
        && answers.decimalPoint() == null
        && answers.answers().isEmpty()) {
      use(list);
    } else {
      question =
          list.asking(
              List.of(
                  "What you chose for another file will hold for this one too. Check it against"
                      + " these lines."));
    }
  }

  public void removeList(ScenarioSheet kind) {
    take(reading().draft.without(kind), null);
  }

  /** Asks again how a list is to be read. */
  public void review(ScenarioSheet kind) {
    Draft draft = reading().draft;
    question =
        draft
            .list(kind)
            .map(
                file -> new DroppedList(kind, false, file, draft.options(), true).asking(List.of()))
            .orElse(null);
  }

  public void answer(OrderOptions answers) {
    if (question != null) {
      use(question.list().answered(answers));
    }
  }

  public void dropQuestion() {
    question = null;
  }

  public void edit(String sheet, Function<SheetGrid, List<CellEdit>> change) {
    edit(change.apply(reading().grid(sheet)));
  }

  public void changeDemand(double percent) {
    edit(DemandChange.of(reading(), percent));
  }

  /** A step of −1 undoes, and one of 1 does again. */
  public void go(int step) {
    if (history.canGo(step)) {
      history.go(step);
      show(new Reading(history.current().orElseThrow(), null));
    }
  }

  /** The plan that an optimizing search finds becomes the draft's. */
  public void run(Search search) {
    Workspace workspace = reading().workspace();
    WheelDelivery result = search.runOn(workspace);
    if (search.goal == Search.Goal.COMPARE) {
      comparison = result;
    } else {
      take(withListsInside(Optional.of(result.site())), result);
    }
  }

  public void keepVariant(String name) {
    SiteFigures figures = reading().requirePlan().site();
    String label = Spelling.clean(name);
    if (label.isEmpty() || label.length() > 40) {
      throw new InputException("Give the variant a name of up to 40 letters.");
    }
    if (variants.stream().anyMatch(variant -> variant.name().equals(label))) {
      throw new InputException("There is a variant called " + Spelling.quote(label) + " already.");
    }
    if (variants.size() == MOST_VARIANTS) {
      throw new InputException(MOST_VARIANTS + " variants are kept at most. Remove one first.");
    }
    variants.add(new DeskView.Variant(label, reading().draft, figures));
  }

  public void openVariant(String name) {
    variants.stream()
        .filter(variant -> variant.name().equals(name))
        .findFirst()
        .ifPresent(variant -> take(variant.draft(), null));
  }

  public void removeVariant(String name) {
    variants.removeIf(variant -> variant.name().equals(name));
  }

  /** With no date, from the next working day. */
  public void loadCycle(Optional<LocalDate> date) {
    day = date.orElse(null);
    workOrder = null;
    workOrder = reading().draft.readForCycle(day).nextCycle();
  }

  /**
   * The file lasts until the end of this attempt. A draft with no plan, or with problems, is given
   * as it stands.
   */
  public Path download(Download wanted) {
    boolean workbook = wanted.form() == Download.Form.XLSX;
    Path file =
        workbook && wanted.subject() == Download.Subject.PLAN && reading().plan().isEmpty()
            ? (reading().isUsable() ? withListsInside(Optional.empty()) : reading().draft)
                .workbook()
            : wanted.write(result(wanted.subject()), reading().draft, folder);
    if (workbook) {
      history.markSaved();
    }
    return file;
  }

  /** Deletes its files, but for a workbook with unsaved edits, which it returns. */
  public Optional<Path> close() {
    DeskView last = view;
    Optional<Path> unsaved =
        last.reading().filter(each -> last.unsaved()).map(each -> each.draft.workbook());
    folder.close(unsaved.map(Set::of).orElse(Set.of()));
    return unsaved;
  }

  private Delivery result(Download.Subject subject) {
    return switch (subject) {
      case PLAN -> reading().planWithWhatIfs();
      case POLICIES ->
          Optional.ofNullable(comparison)
              .orElseThrow(() -> new InputException("Compare the policies first."));
      case NEXT ->
          Optional.ofNullable(workOrder)
              .orElseThrow(() -> new InputException("Load the cycle first."));
    };
  }

  private void use(DroppedList list) {
    List<String> problems =
        Failures.in(
            () -> {
              if (list.startsPlant()) {
                start(list.asPlant(folder), Optional.empty());
              } else {
                take(list.checkedOn(reading().draft, day), null);
              }
            });
    question = problems.isEmpty() ? null : list.asking(problems);
  }

  private void edit(List<CellEdit> edits) {
    Draft draft = reading().draft;
    Path file = freshWorkbook();
    take(draft.withWorkbook(file, WorkbookEditor.write(draft.workbook(), edits, file)), null);
  }

  /** The history and the forecast become sheets, as in any result. */
  private Draft withListsInside(Optional<SiteFigures> plan) {
    Workspace workspace = reading().workspace();
    Path file = freshWorkbook();
    Draft draft =
        reading()
            .draft
            .withWorkbook(file, workspace.writeScenario(plan, file))
            .without(ScenarioSheet.FORECAST);
    return workspace.historyFitsASheet() ? draft.without(ScenarioSheet.ORDERS) : draft;
  }

  private Path freshWorkbook() {
    return folder.fresh(reading().draft.name().replaceFirst("\\.[^.]*$", "") + ".xlsx");
  }

  private void start(Draft draft, Optional<LocalDate> date) {
    take(draft, null);
    before = Optional.empty();
    day = date.orElse(null);
    question = null;
  }

  private void take(Draft draft, @Nullable WheelDelivery found) {
    Reading read = new Reading(draft, found);
    history.add(draft);
    show(read);
  }

  private void show(Reading read) {
    if (reading != null && reading.plan().isPresent()) {
      before = reading.plan().map(WheelDelivery::site);
    }
    reading = read;
    revision++;
    comparison = null;
    workOrder = null;
  }

  private Reading reading() {
    if (reading == null) {
      throw new InputException("Open a workbook first.");
    }
    return reading;
  }
}
