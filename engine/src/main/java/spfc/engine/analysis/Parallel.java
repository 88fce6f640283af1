package spfc.engine.analysis;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import spfc.fft.team.Team;

/** Loops over atoms, bonds or faces on the current team. No result depends on the threads. */
final class Parallel {
  /** The items in a block, which one worker takes in order. */
  static final int BLOCK = 4096;

  /** The work on the items {@code from ≤ item < to}. */
  @FunctionalInterface
  interface Block<T> {
    T run(int from, int to);
  }

  private Parallel() {}

  /** The result of each block, in order. */
  static <T> List<T> blocks(int count, Block<T> block) {
    return Team.current()
        .map(
            Math.ceilDiv(count, BLOCK),
            index -> block.run(index * BLOCK, Math.min(count, (index + 1) * BLOCK)));
  }

  /** Runs {@code action} on the first item of each block, and the item after its last. */
  static void forEachBlock(int count, BiConsumer<Integer, Integer> action) {
    Team.current()
        .run(
            Math.ceilDiv(count, BLOCK),
            (index, _) -> action.accept(index * BLOCK, Math.min(count, (index + 1) * BLOCK)));
  }

  static void forEach(int count, IntConsumer action) {
    Team.current().forEach(count, action);
  }

  static int[] map(int count, IntUnaryOperator function) {
    var values = new int[count];
    forEach(count, item -> values[item] = function.applyAsInt(item));
    return values;
  }

  /** The items that pass a test, in order. */
  static int[] select(int count, IntPredicate test) {
    List<int[]> parts =
        blocks(
            count,
            (from, to) -> {
              var passed = new int[to - from];
              int size = 0;
              for (int item = from; item < to; item++) {
                passed[size] = item;
                size += test.test(item) ? 1 : 0;
              }
              return Arrays.copyOf(passed, size);
            });
    return join(parts, int[]::new);
  }

  /** The elements whose indices pass a test, in order. */
  static <T> List<T> filter(List<T> all, IntPredicate test) {
    int[] kept = select(all.size(), test);
    return kept.length == all.size() ? all : Arrays.stream(kept).mapToObj(all::get).toList();
  }

  static double sum(int count, IntToDoubleFunction term) {
    return blocks(count, (from, to) -> IntStream.range(from, to).mapToDouble(term).sum()).stream()
        .mapToDouble(Double::doubleValue)
        .sum();
  }

  /** Arrays of one primitive type, one after another. */
  static <A> A join(List<A> parts, IntFunction<A> allocate) {
    var starts = new int[parts.size() + 1];
    for (int part = 0; part < parts.size(); part++) {
      starts[part + 1] = starts[part] + Array.getLength(parts.get(part));
    }
    A whole = allocate.apply(starts[parts.size()]);
    Team.current()
        .run(
            parts.size(),
            (part, _) ->
                System.arraycopy(
                    parts.get(part), 0, whole, starts[part], starts[part + 1] - starts[part]));
    return whole;
  }
}
