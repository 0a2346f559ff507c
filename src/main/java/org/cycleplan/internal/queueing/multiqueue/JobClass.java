package org.cycleplan.internal.queueing.multiqueue;

import java.util.List;
import org.cycleplan.internal.probability.ErlangMixture;
import org.cycleplan.internal.queueing.ModelException;

/** A Poisson stream of jobs, and their service times. */
public record JobClass(double rate, ErlangMixture service) {
  double load() {
    return rate * service.mean();
  }

  double serviceRate() {
    return 1 / service.mean();
  }

  /** Refuses anything but two exponential classes that so many servers can keep up with. */
  static void requireTwoExponential(List<JobClass> classes, int servers) {
    if (classes.size() != 2) {
      throw new ModelException(
          "queues",
          "this model needs exactly two queues; priority with one server takes any number");
    }
    for (int index = 0; index < 2; index++) {
      if (classes.get(index).service.scv() != 1) {
        throw new ModelException(
            "queues[" + index + "].service.scv",
            "this model needs exponential service, with scv 1; priority with one server takes any");
      }
    }
    requireStable(classes, servers);
  }

  static boolean areTwoExponential(List<JobClass> classes) {
    return classes.size() == 2 && classes.stream().allMatch(each -> each.service.scv() == 1);
  }

  static void requireStable(List<JobClass> classes, int servers) {
    ModelException.requireStable(
        "queues", classes.stream().mapToDouble(JobClass::load).sum() / servers);
  }
}
