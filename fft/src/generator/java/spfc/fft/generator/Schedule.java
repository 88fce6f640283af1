package spfc.fft.generator;

import static java.util.Comparator.comparingLong;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.SequencedSet;
import java.util.stream.IntStream;
import spfc.fft.generator.Statement.Kind;

/**
 * Orders a butterfly's statements so that few vectors are alive at once, since AVX2 has only
 * sixteen registers. C2 moves no load past a store, so the source must interleave them: each load
 * comes as late as it can, and all else as early.
 */
final class Schedule {
  private final List<Statement> statements;
  private final SequencedSet<Integer> done = new LinkedHashSet<>();

  private Schedule(List<Statement> statements) {
    this.statements = statements;
  }

  /** The numbers of the statements, in the order in which to run them. */
  static List<Integer> of(List<Statement> statements) {
    var schedule = new Schedule(statements);
    while (schedule.pending(Kind.STORE).findAny().isPresent()) {
      schedule.loadNext();
      schedule.finishReady();
    }
    return List.copyOf(schedule.done);
  }

  /** Makes a load for the store that lacks the fewest. */
  private void loadNext() {
    done.add(
        pending(Kind.STORE)
            .mapToObj(store -> missingLoads(store).distinct().toArray())
            .min(comparingLong(loads -> loads.length))
            .orElseThrow()[0]);
  }

  /** Takes every statement that needs no further load, those that lead to a store first. */
  private void finishReady() {
    IntStream.concat(pending(Kind.STORE), pending(Kind.ARITHMETIC))
        .filter(index -> missingLoads(index).findAny().isEmpty())
        .forEach(this::take);
  }

  private void take(int index) {
    if (!done.contains(index)) {
      statements.get(index).after().forEach(this::take);
      done.add(index);
    }
  }

  private IntStream missingLoads(int index) {
    if (done.contains(index)) {
      return IntStream.empty();
    }
    Statement statement = statements.get(index);
    return statement.kind() == Kind.LOAD
        ? IntStream.of(index)
        : statement.after().stream().flatMapToInt(this::missingLoads);
  }

  private IntStream pending(Kind kind) {
    return IntStream.range(0, statements.size())
        .filter(index -> statements.get(index).kind() == kind && !done.contains(index));
  }
}
