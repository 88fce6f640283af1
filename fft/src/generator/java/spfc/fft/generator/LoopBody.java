package spfc.fft.generator;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import spfc.fft.generator.Statement.Kind;

/** The straight-line statements of one butterfly, and their rendering as Java. */
final class LoopBody {
  final Dialect dialect;
  private final List<Statement> statements = new ArrayList<>();
  private final Map<Double, String> constants = new LinkedHashMap<>();
  private final Map<String, Integer> loads = new HashMap<>();

  LoopBody(Dialect dialect) {
    this.dialect = dialect;
  }

  Term load(String offset) {
    loads.put(offset, statements.size());
    return add(Kind.LOAD, "fromMemorySegment(SPECIES, " + offset + ", ORDER)", List.of());
  }

  Term broadcast(String scalar) {
    return add(Kind.BROADCAST, "broadcast(SPECIES, " + scalar + ")", List.of());
  }

  void store(Term term, String offset) {
    int overwritten = Objects.requireNonNull(loads.get(offset));
    add(
        Kind.STORE,
        "%s.intoMemorySegment(" + offset + ", ORDER)",
        List.of(term.applied(), overwritten));
  }

  Term multiplyAdd(int left, int right, int addend) {
    return compute(multiplyAdd("%s"), left, right, addend);
  }

  private String multiplyAdd(String factor) {
    return dialect == Dialect.UNFUSED
        ? "%s.mul(" + factor + ").add(%s)"
        : "%s.fma(" + factor + ", %s)";
  }

  Term scale(int operand, double constant) {
    return compute("%s.mul(" + name(constant) + ")", operand);
  }

  Term scaleAdd(int operand, double constant, int addend) {
    return compute(multiplyAdd(name(constant)), operand, addend);
  }

  private String name(double constant) {
    return constants.computeIfAbsent(constant, _ -> "c" + constants.size());
  }

  Term compute(String format, Integer... operands) {
    return add(Kind.ARITHMETIC, format, List.of(operands));
  }

  private Term add(Kind kind, String format, List<Integer> after) {
    statements.add(new Statement(kind, format, after));
    return new Term(this, statements.size() - 1, 1);
  }

  /** The declarations that go before the loop. */
  String constants() {
    var source = new StringBuilder();
    constants.forEach(
        (value, name) ->
            source.append(
                "DoubleVector %s = broadcast(SPECIES, (@Real double) %s);\n"
                    .formatted(name, value)));
    return source.toString();
  }

  /**
   * The statements. A variable is used again after its last read: a method with over 255 variables
   * needs wide instructions, and one with over 8,000 bytes is never compiled.
   */
  String statements() {
    List<Integer> order = Schedule.of(statements);
    var lastReader = new int[statements.size()];
    order.forEach(index -> statements.get(index).reads().forEach(read -> lastReader[read] = index));
    var names = new String[statements.size()];
    Deque<String> free = new ArrayDeque<>();
    var source = new StringBuilder();
    for (int index : order) {
      Statement statement = statements.get(index);
      Object[] operands = statement.reads().stream().map(read -> names[read]).toArray();
      for (int read : statement.reads()) {
        if (lastReader[read] == index && !free.contains(names[read])) {
          free.push(names[read]);
        }
      }
      if (statement.kind() != Kind.STORE) {
        source.append(free.isEmpty() ? "DoubleVector " : "");
        names[index] = free.isEmpty() ? "v" + index : free.pop();
        source.append(names[index]).append(" = ");
      }
      source.append(statement.format().formatted(operands)).append(";\n");
    }
    return source.toString();
  }
}
