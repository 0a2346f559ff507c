package org.cycleplan.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The models on truncated chains against closed forms, and what they refuse. */
class SurveyModelsTest {
  private static final String ARRIVAL = "{'dx':1,'dy':0,'rate':%s}";
  private static final String ONWARD = "{'dx':-1,'dy':1,'rate':1}";
  private static final String DEPARTURE = "{'dx':0,'dy':-1,'rate':0.8}";

  @Test
  void queuesInTandemHaveAProductForm() throws IOException {
    JsonNode result = solve(tandem(0.6));
    assertThat(result.get("empty").asDouble()).isCloseTo(0.4 * 0.25, within(1e-6));
    assertThat(result.get("queues").findValues("mean"))
        .zipSatisfy(
            List.of(1.5, 3.0),
            (got, wanted) -> assertThat(got.asDouble()).isCloseTo(wanted, within(1e-5)));
  }

  @Test
  void aWalkThatNeverLeavesItsAxisIsOneQueue() throws IOException {
    JsonNode result =
        solve(
            "{'model':'quarter-plane','origin':[{'dx':0,'dy':1,'rate':1}],'xAxis':[],'yAxis':[{'dx':0,'dy':1,'rate':1},{'dx':0,'dy':-1,'rate':2}],'interior':[]}");
    assertThat(result.at("/queues/1/mean").asDouble()).isCloseTo(1, within(1e-5));
  }

  /** A queue that stops while the other is busy has the lower of two preemptive priorities. */
  @Test
  void coupledProcessorsCanBePriorities() throws IOException {
    JsonNode coupled =
        solve(
            "{'model':'coupled-processors','queues':[{'rate':0.4,'service':{'mean':1,'scv':3},'speed':1,'speedAlone':1},{'rate':0.3,'service':{'mean':1,'scv':0.4},'speed':0,'speedAlone':1}]}");
    assertThat(coupled.at("/queues/0/meanSojourn").asDouble())
        .isCloseTo(1 + 0.8 / 0.6, within(1e-5));
    assertThat(coupled.at("/queues/1/meanSojourn").asDouble())
        .isCloseTo(1 / 0.6 + (0.8 + 0.21) / (0.6 * 0.3), within(1e-4));
  }

  /** With equal queues, each job waits as in one queue (Pollaczek and Khinchine). */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'longest-queue','preemptive':false|2||2.5",
        "'longest-queue'|3||1",
        "'processor-sharing'|3|,'weight':1|1",
        "'processor-sharing'|2|,'weight':1,'limit':5|1"
      })
  void equalQueuesShareTheWaitOfOne(String model, int queues, String more, double scv)
      throws IOException {
    String queue =
        "{'rate':"
            + 0.6 / queues
            + ",'service':{'mean':1,'scv':"
            + scv
            + "}"
            + Objects.toString(more, "")
            + "}";
    assertThat(
            solve("{'model':" + model + ",'queues':" + Collections.nCopies(queues, queue) + "}")
                .findValues("meanSojourn"))
        .hasSize(queues)
        .allSatisfy(
            mean ->
                assertThat(mean.asDouble()).isCloseTo(1 + 0.6 * (1 + scv) / 2 / 0.4, within(1e-5)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.01, 0.3, 0.7, 0.95})
  void theSwitchsThreeMethodsAgree(double rate) throws IOException {
    String model =
        "{'model':'switch','rates':[" + rate + "," + rate + "],'toFirst':[0.5,0.5],'method':'";
    JsonNode compensation = solve(model + "compensation'}");
    for (String method : List.of("boundary-value", "uniformization")) {
      JsonNode result = solve(model + method + "'}");
      assertThat(result.at("/solver/method").asText()).isEqualTo(method);
      for (String figure : List.of("/empty", "/queues/1/mean")) {
        assertThat(result.at(figure).asDouble())
            .isCloseTo(compensation.at(figure).asDouble(), within(1e-10));
      }
    }
  }

  @Test
  void whatIsUnstableTooLargeOrOutsideItsMethodIsRefused() throws IOException {
    String queue = "{'rate':%s,'service':{'mean':1,'scv':%s}%s}";
    String speeds = ",'speed':0.5,'speedAlone':0.7";
    Map<String, String> reasons =
        Map.of(
            tandem(0.9),
            "yAxis: unstable",
            tandem(1.1),
            "interior: unstable",
            "{'model':'coupled-processors','queues':["
                + queue.formatted(0.25, 1, speeds)
                + ","
                + queue.formatted(0.61, 1, speeds)
                + "]}",
            "queues[1]: unstable",
            "{'model':'longest-queue','queues':"
                + Collections.nCopies(2, queue.formatted(0.3, 0, ""))
                + "}",
            "queues[0].service.scv: too large",
            "{'model':'longest-queue','queues':"
                + Collections.nCopies(6, queue.formatted(0.15, 1, ""))
                + "}",
            "too large",
            "{'model':'processor-sharing','queues':"
                + Collections.nCopies(8, queue.formatted(0.12, 1, ",'weight':1"))
                + "}",
            "too large",
            "{'model':'switch','rates':[0.5,0.6],'toFirst':[0.5,0.5],'method':'uniformization'}",
            "method: uniformization needs a symmetric");
    for (Map.Entry<String, String> each : reasons.entrySet()) {
      assertThat(solve(each.getKey()).path("error").asText()).startsWith(each.getValue());
    }
  }

  @Test
  void twoQueuesInHeavyTrafficAreRefusedByHowFarEachWouldReach() throws IOException {
    String queue = "{'rate':0.495,'service':{'mean':1,'scv':2},%s}";
    for (String model :
        List.of(
            "{'model':'processor-sharing','queues':"
                + Collections.nCopies(2, queue.formatted("'weight':1")),
            "{'model':'coupled-processors','queues':"
                + Collections.nCopies(2, queue.formatted("'speed':0.5,'speedAlone':0.6")))) {
      assertThat(solve(model + "}").path("error").asText()).startsWith("too large");
    }
  }

  private static String tandem(double rate) {
    String arrival = ARRIVAL.formatted(rate);
    return "{'model':'quarter-plane','origin':"
        + List.of(arrival)
        + ",'xAxis':"
        + List.of(arrival, ONWARD)
        + ",'yAxis':"
        + List.of(arrival, DEPARTURE)
        + ",'interior':"
        + List.of(arrival, ONWARD, DEPARTURE)
        + "}";
  }

  private static JsonNode solve(String model) throws IOException {
    return new ModelSolver(false, null)
        .solve(new ObjectMapper().readTree(model.replace('\'', '"')), "")
        .json();
  }
}
