package org.cycleplan.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelSolverTest {
  private static final ObjectMapper LENIENT =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES, JsonReadFeature.ALLOW_SINGLE_QUOTES)
          .build();

  /** M/M/1, Pollaczek and Khinchine, M/M/1 with vacations, Erlang's delay formula, and the like. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          model:'single-server',interarrival:{mean:1.25},service:{mean:1} | /meanWait | 4
          model:'single-server',method:'gt',interarrival:{mean:1.25},service:{mean:1,scv:0.25} | /meanWait | 2.5
          model:'single-server',method:'gt',interarrival:{mean:1.25},service:{mean:1,scv:0.33333} | /waitProbability | 0.8
          model:'single-server',method:'gt',interarrival:{mean:2,scv:0},service:{mean:1} | /waitProbability | 0.2031879
          model:'single-server',interarrival:{mean:2,scv:0},service:{mean:1,scv:0} | /meanWait | 0
          model:'polling',queues:[{rate:0.5,service:{mean:1},switchover:{mean:2,scv:0},discipline:'exhaustive'}] | /queues/0/meanSojourn | 3
          model:'polling',queues:[{rate:0.3,service:{mean:1},discipline:'gated'},{rate:0.3,service:{mean:1},discipline:'gated'}] | /queues/1/meanSojourn | 2.5
          model:'polling',queues:[{rate:0.3,service:{mean:1},discipline:'k-limited',k:1},{rate:0.3,service:{mean:1},discipline:'k-limited',k:1}] | /queues/1/meanSojourn | 2.5
          model:'polling',tandem:true,queues:[{rate:0.5,service:{mean:1},discipline:'time-limited',meanVisit:2}] | /queues/0/meanSojourn | 2
          model:'polling',accuracy:1e-6,queues:[{rate:0.5,batch:{pmf:{'1':0.999999,'100':0.000001}},service:{mean:1},discipline:'time-limited',meanVisit:2}] | /queues/0/meanSojourn | 2.010098
          model:'slotted-polling',truncation:25,routing:[[0,1],[1,0]],queues:[{arrivals:{poisson:0.25}},{arrivals:{poisson:0.25}}] | /queues/0/meanWait | 0.5
          model:'shortest-queue',rate:0.9,serviceRates:[1] | /meanSojourn | 10
          model:'fork-join',rate:0.5,serviceRates:[1,1.00000001] | /meanSojourn | 2.875
          model:'switch',rates:[0.5,0.4],toFirst:[1,1] | /queues/0/mean | 2
          model:'priority',servers:3,preemptive:true,queues:[{rate:2,service:{mean:1}},{rate:0.5,service:{mean:1}}] | /queues/0/meanSojourn | 1.4444444
          model:'longest-queue',queues:[{rate:0.45,service:{mean:1}},{rate:0.45,service:{mean:1}}] | /queues/0/meanSojourn | 10
          model:'processor-sharing',queues:[{rate:0.4,service:{mean:1},weight:1},{rate:0.4,service:{mean:1},weight:1}] | /queues/1/meanSojourn | 5
          model:'strip',method:'spectral',up:[[0,0],[2,0]],across:[[0,2],[0,0]],down:[[2,0],[0,2]] | /empty | 0.5
          """)
  void closedFormsAreMet(String fields, String pointer, double expected) throws IOException {
    ModelSolver.Answer answer = solve(fields);
    assertThat(answer.error()).isEmpty();
    assertThat(answer.json().at(pointer).asDouble(Double.NaN))
        .isCloseTo(expected, within(2e-5 * Math.max(1, expected)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          model:'periodic',subcycles:[{length:10,on:5}],arrivals:{probability:0.27,size:2} | arrivals: unstable: the load is 1.0800
          model:'periodic',subcycles:[{lenght:10,on:5}],arrivals:{probability:0.1,size:2} | subcycles[0].lenght: there is no such field. Did you mean
          model:'periodic',subcycles:[{length:10,on:5}],arrivals:{probability:0.1,size:{pmf:{'1':0.5,'2':0.4}}} | arrivals.size.pmf: the probabilities add up to 0.9
          model:'periodic',subcycles:[{length:10,on:0}],arrivals:{probability:0.1,size:2} | subcycles: the cycle has no on-period
          model:'periodic',subcycles:[{length:10,on:11}],arrivals:{probability:0.1,size:2} | subcycles[0].on: the on-period is longer
          model:'periodic',subcycles:[{length:3,on:2}],arrivals:{probability:[0.1,0.1],size:2} | arrivals.probability: must be a list of 3
          model:'periodic',subcycles:[{length:200000,on:150000}],arrivals:{probability:0.2,size:3} | subcycles: too large
          model:'periodic',method:'mi',trafficLight:true,subcycles:[{length:10,on:5}],arrivals:{rate:0.1,size:1} | method: mi does not cover the traffic light; use gt
          model:'periodic',method:'matrix-geometric',subcycles:[{length:10,on:5}],arrivals:{rate:0.1,size:1} | use gt
          model:'periodik' | Did you mean
          model:'single-server',method:'gt',interarrival:{mean:2},service:{mean:1,scv:0.7} | service.scv: gt needs Erlang service
          model:'polling',queues:[{rate:0.5,service:{mean:1},switchover:{mean:2},discipline:'k-limited',k:1}] | queues[0]: unstable: the load is 2.0000
          model:'slotted-polling',truncation:40,queues:[{arrivals:{poisson:0.1}},{arrivals:{poisson:0.1}},{arrivals:{poisson:0.1}}] | truncation: too large
          model:'slotted-polling',routing:[[0,1],[0.5,0]],queues:[{arrivals:{poisson:0.1}},{arrivals:{poisson:0.1}}] | routing[1]: the probabilities add up to 0.5
          model:'shortest-queue',rate:2,serviceRates:[1,1] | rate: unstable
          """)
  void aBadModelIsRefusedWithItsPath(String fields, String message) throws IOException {
    ModelSolver.Answer answer = solve(fields);
    assertThat(answer.refused()).isTrue();
    assertThat(answer.error().orElseThrow()).contains(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rate:1.9,serviceRates:[1,1]",
        "rate:2.7,serviceRates:[1,1,1]",
        "rate:3.2,serviceRates:[1,1,1,1]"
      })
  void theShortestQueueLiesWithinItsPrecedenceBounds(String fields) throws IOException {
    JsonNode result = solve("model:'shortest-queue'," + fields).json();
    assertThat(result.get("meanSojourn").asDouble())
        .isBetween(
            result.at("/bounds/lower").asDouble() - 1e-5,
            result.at("/bounds/upper").asDouble() + 1e-5);
  }

  @Test
  void distributionsAreListedOnRequest() throws IOException {
    JsonNode result =
        solve(
                "model:'periodic',distributions:true,subcycles:[{length:2,on:1}],arrivals:{probability:[0.5,0],size:1}")
            .json();
    assertThat(
            result
                .at("/sojourn/pmf")
                .valueStream()
                .limit(3)
                .mapToDouble(JsonNode::asDouble)
                .toArray())
        .containsExactly(new double[] {0, 0, 1}, within(1e-9));
  }

  private static ModelSolver.Answer solve(String fields) throws IOException {
    return new ModelSolver(false, null).solve(LENIENT.readTree("{" + fields + "}"), "");
  }
}
