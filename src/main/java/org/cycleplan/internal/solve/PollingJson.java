package org.cycleplan.internal.solve;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cycleplan.internal.probability.ErlangMixture;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.probability.TwoMomentFit;
import org.cycleplan.internal.queueing.Matrices;
import org.cycleplan.internal.queueing.ModelException;
import org.cycleplan.internal.queueing.polling.Discipline;
import org.cycleplan.internal.queueing.polling.PolledQueue;
import org.cycleplan.internal.queueing.polling.PollingModel;
import org.cycleplan.internal.queueing.polling.PollingResult;
import org.cycleplan.internal.queueing.polling.SlottedPolling;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The {@code polling} and {@code slotted-polling} models. */
final class PollingJson {
  private static final double USUAL_ACCURACY = 1e-5;
  private static final int USUALLY_LISTED = 7;

  private PollingJson() {}

  static void solve(Field input, boolean distributions, ObjectNode output) {
    input.allow("queues", "tandem", "accuracy", "distributions");
    boolean tandem = input.get("tandem").flag();
    List<PolledQueue> queues = new ArrayList<>();
    input
        .get("queues")
        .items(1, 10_000)
        .forEach(queue -> queues.add(queue(queue, tandem, queues.isEmpty())));
    PollingModel model = new PollingModel(queues, tandem);
    PollingResult result =
        model.solve(
            input.get("accuracy").isPresent()
                ? input.get("accuracy").number(1e-9, 0.1)
                : USUAL_ACCURACY);
    ArrayNode results = output.putArray("queues");
    for (PollingResult.QueueResult queue : result.queues()) {
      boolean exhaustive = queues.get(results.size()).discipline() == Discipline.EXHAUSTIVE;
      ObjectNode node = results.addObject().put("meanSojourn", queue.meanSojourn());
      if (!model.waitsWhenIdle()) {
        node.put("meanAtVisitEnd", queue.meanAtVisitEnd());
        if (exhaustive || !queue.atVisitEnd().isEmpty()) {
          node.put("emptyAtVisitEnd", exhaustive ? 1 : queue.atVisitEnd().get(0));
        }
        if (!queue.atVisitEnd().isEmpty()) {
          int listed =
              distributions || input.get("distributions").flag()
                  ? Integer.MAX_VALUE
                  : USUALLY_LISTED;
          ModelSolver.putChances(node, "pmfAtVisitStart", queue.atVisitStart().below(listed));
          ModelSolver.putChances(node, "pmfAtVisitEnd", queue.atVisitEnd().below(listed));
        }
      }
    }
    ArrayNode truncation =
        ModelSolver.putSolver(output, result.method(), result.estimatedError())
            .putArray("truncation");
    result.truncation().forEach(truncation::add);
  }

  static void solveSlotted(Field input, boolean distributions, ObjectNode output) {
    input.allow("queues", "routing", "truncation", "distributions");
    List<Field> queues = input.get("queues").items(1, 10_000);
    List<Pmf> arrivals =
        queues.stream()
            .map(queue -> slotArrivals(queue.allow("arrivals", "stay").get("arrivals")))
            .toList();
    double[] stay =
        queues.stream()
            .mapToDouble(queue -> queue.get("stay").isPresent() ? queue.get("stay").chance() : 0)
            .toArray();
    int truncation =
        input.get("truncation").isPresent() ? input.get("truncation").whole(1, 10_000) : 2;
    if (queues.size() > 30) {
      throw input
          .get("queues")
          .refuse(
              "too large: the limit is 8 queues, at truncation 1; use the polling model with"
                  + " exhaustive or gated queues");
    }
    List<Pmf> lengths =
        new SlottedPolling(arrivals, stay, routing(input.get("routing"), queues.size()), truncation)
            .solve();
    ArrayNode results = output.putArray("queues");
    for (Pmf length : lengths) {
      double wait = length.mean() / arrivals.get(results.size()).mean() - 1;
      ObjectNode node =
          results.addObject().put("mean", length.mean()).put("meanWait", Math.max(0, wait));
      ModelSolver.putChances(
          node,
          "pmf",
          distributions || input.get("distributions").flag()
              ? length
              : length.below(USUALLY_LISTED));
    }
    ModelSolver.putSolver(output, "beekhuizen-resing", Double.NaN).put("truncation", truncation);
  }

  private static PolledQueue queue(Field field, boolean tandem, boolean first) {
    field.allow("rate", "batch", "service", "switchover", "discipline", "meanVisit", "k");
    Discipline discipline = field.get("discipline").choice(Discipline.class);
    if (tandem && !discipline.isTimed()) {
      throw field.get("discipline").refuse("a tandem needs autonomous or time-limited queues");
    }
    String limitName =
        discipline.isTimed() ? "meanVisit" : discipline == Discipline.K_LIMITED ? "k" : "";
    for (String name : List.of("meanVisit", "k")) {
      if (!name.equals(limitName) && field.get(name).isPresent()) {
        throw field.get(name).refuse("does not apply to discipline " + Field.word(discipline));
      }
    }
    double limit =
        discipline.isTimed()
            ? field.get("meanVisit").positive()
            : limitName.isEmpty() ? 0 : field.get("k").whole(1, 10_000);
    double rate =
        !tandem || first
            ? field.get("rate").positive()
            : field.get("rate").isPresent() ? field.get("rate").number(0, 1e12) : 0;
    if (tandem && !first && rate > 0) {
      throw field.get("rate").refuse("in a tandem, only the first queue has arrivals of its own");
    }
    Pmf batch = field.get("batch").isPresent() ? field.get("batch").distribution() : Pmf.point(1);
    if (batch.max() == 0) {
      throw field.get("batch").refuse("a batch must have jobs");
    }
    ErlangMixture switchover =
        field.get("switchover").isPresent()
            ? field.get("switchover").time(true)
            : ErlangMixture.of(0, 0);
    return new PolledQueue(
        rate, batch, field.get("service").time(false), switchover, discipline, limit);
  }

  private static Pmf slotArrivals(Field field) {
    field.allow("poisson", "bernoulli", "geometric", "pmf");
    if (field.node().size() != 1) {
      throw field.refuse("needs exactly one of poisson, bernoulli, geometric and pmf");
    }
    String law = field.node().fieldNames().next();
    double mean = law.equals("pmf") ? field.distribution().mean() : field.get(law).positive();
    ModelException.requireStable(field.path(), mean);
    Pmf pmf =
        switch (law) {
          case "pmf" -> field.distribution();
          case "poisson" -> TwoMomentFit.of(mean, mean).pmf();
          case "geometric" -> TwoMomentFit.of(mean, mean * (1 + mean)).pmf();
          default -> Pmf.rounded(mean);
        };
    if (mean < 1e-7 || pmf.max() > 200) {
      throw field.refuse("needs a mean of at least 1e-7, and at most 200 packets in a slot");
    }
    return pmf.trim(1e-12 * mean).normalise();
  }

  private static DMatrixRMaj routing(Field field, int count) {
    if (!field.node().isArray()) {
      boolean cyclic = field.choiceOrFirst("cyclic", "uniform").equals("cyclic") || count == 1;
      DMatrixRMaj routing = new DMatrixRMaj(count, count);
      Arrays.setAll(
          routing.data,
          entry ->
              cyclic
                  ? (entry % count == (entry / count + 1) % count ? 1 : 0)
                  : entry % count == entry / count ? 0 : 1.0 / (count - 1));
      return routing;
    }
    DMatrixRMaj routing = field.matrix(count, false);
    double[] totals = Matrices.rowSums(routing);
    DMatrixRMaj reach = CommonOps_DDRM.identity(count);
    for (int from = 0; from < count; from++) {
      Field row = field.items(count, count).get(from);
      row.requireTotalOfOne(totals[from]);
      if (routing.get(from, from) > 0 && count > 1) {
        throw row.refuse(
            "the server moves to another queue, so the diagonal must be 0; use stay for staying");
      }
      reach = Matrices.plus(reach, Matrices.times(reach, routing));
    }
    if (CommonOps_DDRM.elementMin(reach) <= 0) {
      throw field.refuse("the server cannot reach every queue from every other");
    }
    CommonOps_DDRM.divideRows(totals, routing);
    return routing;
  }
}
