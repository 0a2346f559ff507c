package org.cycleplan.internal.probability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The quick sums against their definitions, on dense, sparse and evenly spaced weights. */
class ConvolutionTest {
  @Property(seed = "1", tries = 300)
  void aConvolutionIsTheSumOverAllPairs(@ForAll long seed) {
    Random random = new Random(seed);
    Pmf first = any(random);
    Pmf second = any(random);
    int limit = 1 + random.nextInt(first.width() + second.width() + 5);
    IntToDoubleFunction sum = sumOverPairs(first, second);

    assertWeights(first.convolve(second), first.max() + second.max(), sum);
    assertWeights(
        first.convolveBelow(second, limit),
        limit + 3,
        value -> value < limit ? sum.applyAsDouble(value) : 0);
    assertWeights(
        first.convolveFloored(second, limit),
        limit + 3,
        value ->
            value == 0
                ? IntStream.rangeClosed(-30, 0).mapToDouble(sum).sum()
                : value < 0 || value >= limit ? 0 : sum.applyAsDouble(value));
  }

  @Property(seed = "6", tries = 300)
  void whatIsGatheredBeyondALimitKeepsItsMassAndMean(@ForAll long seed) {
    Random random = new Random(seed);
    Pmf first = any(random);
    Pmf second = any(random);
    int limit = random.nextInt(first.width() + second.width() + 5) - 20;
    IntToDoubleFunction sum = sumOverPairs(first, second);
    Pmf rest = Pmf.of(limit, IntStream.range(limit, 400).mapToDouble(sum).toArray());

    Pmf gathered = first.convolveGathered(second, limit);

    assertWeights(gathered, limit - 1, sum);
    assertThat(gathered.from(limit).mass()).isCloseTo(rest.mass(), within(1e-9));
    assertThat(gathered.from(limit).mean()).isCloseTo(rest.mean(), within(1e-7));
  }

  @Property(seed = "3", tries = 20)
  void aLongKernelGivesTheSameSumsWithSignalsOfAnyLength(@ForAll long seed) {
    Random random = new Random(seed);
    Pmf kernel = dense(random, 30 + random.nextInt(1_500));
    for (int width : new int[] {3_000, 1 + random.nextInt(3_000), 700, 700}) {
      Pmf signal = dense(random, width);
      int whole = width + kernel.width() - 1;
      int length = random.nextBoolean() ? whole : 1 + random.nextInt(whole);
      int min = signal.min() + kernel.min();
      Pmf byFft = Pmf.of(min, new FourierConvolution(signal, kernel, length).result());

      assertWeights(byFft, min + length - 1, sumOverPairs(kernel, signal));
      assertWeights(signal.convolveBelow(kernel, min + length), whole + 30, byFft::get);
    }
  }

  @Property(seed = "4", tries = 200)
  void aThirdMeasureIsAddedAndNoneIsChanged(@ForAll long seed) {
    Random random = new Random(seed);
    Pmf first = any(random);
    Pmf second = random.nextInt(4) == 0 ? Pmf.ZERO : any(random);
    Pmf third = any(random);
    int limit = 1 + random.nextInt(200);
    IntToDoubleFunction sum = sumOverPairs(first, second);

    assertWeights(
        first.convolveAndAdd(second, limit, third, 0.3),
        400,
        value -> (value < limit ? sum.applyAsDouble(value) : 0) + 0.3 * third.get(value));
  }

  @Property(seed = "2", tries = 200)
  void alignedMeasuresAreSummedAndMovedUpTheirList(@ForAll long seed) {
    Random random = new Random(seed);
    List<Pmf> parts =
        IntStream.range(0, 1 + random.nextInt(9))
            .mapToObj(part -> random.nextInt(4) == 0 ? Pmf.EMPTY : any(random))
            .toList();
    List<MutablePmf> moved = parts.stream().map(MutablePmf::of).toList();
    Pmf places = Pmf.of(random.nextInt(3), 0.5, 0, 0.3);
    int count = random.nextInt(parts.size() + 1);

    AlignedPmfs aligned = new AlignedPmfs(moved);
    Pmf sum = aligned.sum(part -> part).toPmf();
    aligned.spread(places, count);

    assertWeights(sum, 200, weighted(parts, part -> part));
    for (int index = 0; index < count; index++) {
      int target = index;
      assertWeights(
          moved.get(index).toPmf(), 200, weighted(parts, part -> places.get(target - part)));
    }
  }

  @Property(seed = "5", tries = 300)
  void aMeasureChangesInPlaceAsCopiesOfItWould(@ForAll long seed) {
    Random random = new Random(seed);
    Pmf wanted = any(random);
    MutablePmf changed = MutablePmf.of(wanted);
    Pmf handedOut = wanted;
    double itsMean = wanted.mean();

    for (int step = 0; step < 10; step++) {
      Pmf other = any(random).shift(random.nextInt(30) - 15);
      int level = wanted.min() + random.nextInt(wanted.width() + 4) - 2;
      switch (random.nextInt(7)) {
        case 0 -> {
          changed.add(other, 0.5);
          wanted = wanted.add(other, 0.5);
        }
        case 1 -> {
          Pmf change = dense(random, 1 + random.nextInt(8)).normalise().shift(3);
          changed.convolve(change);
          wanted = wanted.convolve(change);
        }
        case 2 -> {
          double amount = random.nextInt(40) / 4.0;
          changed.lowerFrom(level, amount);
          wanted = wanted.below(level).add(wanted.from(level).convolve(Pmf.rounded(-amount)), 1);
        }
        case 3 -> {
          assertWeights(changed.takeBelow(level), 250, wanted.below(level)::get);
          wanted = wanted.from(level);
        }
        case 4 -> {
          Pmf shift = Pmf.rounded(random.nextDouble(-3, 3));
          changed.scale(0.7).addSum(MutablePmf.of(other), shift);
          wanted = wanted.scale(0.7).add(other.convolve(shift), 1);
        }
        case 5 -> {
          int distance = 3 + random.nextInt(4);
          Pmf change =
              Pmf.of(1, 0.5).add(Pmf.point(1 - distance), 0.3).add(Pmf.point(1 + distance), 0.2);
          changed.convolve(change);
          wanted = wanted.convolve(change);
        }
        default -> {
          assertThat(handedOut.mean()).isEqualTo(itsMean);
          handedOut = changed.toPmf();
          itsMean = handedOut.mean();
        }
      }
    }

    assertWeights(changed.toPmf(), 250, wanted::get);
    assertThat(handedOut.mean()).isEqualTo(itsMean);
  }

  @Property(seed = "7", tries = 100)
  void aLongMeasureIsConvolvedInPlaceAfterItsEndsAreDropped(@ForAll long seed) {
    Random random = new Random(seed);
    Pmf wanted = dense(random, 100 + random.nextInt(400));
    MutablePmf changed = new MutablePmf().add(wanted, 1);

    for (int step = 0; step < 3; step++) {
      Pmf change = dense(random, 1 + random.nextInt(90)).normalise();
      changed.trim(2);
      changed.convolve(change);
      wanted = wanted.trim(2).convolve(change);
    }

    assertWeights(changed.toPmf(), 800, wanted::get);
  }

  private static IntToDoubleFunction weighted(List<Pmf> parts, IntToDoubleFunction factor) {
    return value ->
        IntStream.range(0, parts.size())
            .mapToDouble(part -> factor.applyAsDouble(part) * parts.get(part).get(value))
            .sum();
  }

  private static IntToDoubleFunction sumOverPairs(Pmf first, Pmf second) {
    return value ->
        IntStream.rangeClosed(first.min(), first.max())
            .mapToDouble(own -> first.get(own) * second.get(value - own))
            .sum();
  }

  private static Pmf dense(Random random, int width) {
    return Pmf.of(-9, random.doubles(width + 2).toArray()).from(-7);
  }

  /** A part of a longer measure, so that its weights do not begin its array. */
  private static Pmf any(Random random) {
    int stride = 1 + random.nextInt(4);
    double share = random.nextBoolean() ? 1 : random.nextDouble();
    int last = stride * random.nextInt(random.nextBoolean() ? 4 : 40);
    double[] weights = new double[3 + last + random.nextInt(stride)];
    for (int index = 2; index < weights.length; index += stride) {
      weights[index] = random.nextDouble() < share ? random.nextDouble() : 0;
    }
    int min = random.nextInt(20) - 12;
    return Pmf.of(min, weights).from(min + 2);
  }

  private static void assertWeights(Pmf got, int last, IntToDoubleFunction wanted) {
    for (int value = -30; value <= last; value++) {
      assertThat(got.get(value)).isCloseTo(wanted.applyAsDouble(value), within(1e-11));
    }
  }
}
