package spfc.fft.generator;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The straight-line statements of one butterfly, and their rendering as Java. */
final class LoopBody {
  private record Statement(String format, List<Integer> operands, boolean hasValue) {}

  private final boolean fused;
  private final List<Statement> statements = new ArrayList<>();
  private final Map<Double, String> constants = new LinkedHashMap<>();

  LoopBody(boolean fused) {
    this.fused = fused;
  }

  Term load(String offset) {
    return compute("fromMemorySegment(SPECIES, " + offset + ", ORDER)");
  }

  Term broadcast(String scalar) {
    return compute("broadcast(SPECIES, " + scalar + ")");
  }

  void store(Term term, String offset) {
    String format = "%s.intoMemorySegment(" + offset + ", ORDER)";
    statements.add(new Statement(format, List.of(term.applied()), false));
  }

  Term multiplyAdd(int left, int right, int addend) {
    return compute(fused ? "%s.fma(%s, %s)" : "%s.mul(%s).add(%s)", left, right, addend);
  }

  Term scaleAdd(int operand, double constant, int addend) {
    String name = constants.computeIfAbsent(constant, _ -> "c" + constants.size());
    return compute(
        fused ? "%s.fma(" + name + ", %s)" : "%s.mul(" + name + ").add(%s)", operand, addend);
  }

  Term compute(String format, Integer... operands) {
    statements.add(new Statement(format, List.of(operands), true));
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
    int[] lastRead = lastReads();
    var names = new String[statements.size()];
    Deque<String> free = new ArrayDeque<>();
    var source = new StringBuilder();
    for (int index = 0; index < names.length; index++) {
      Statement statement = statements.get(index);
      Object[] operands = statement.operands.stream().map(operand -> names[operand]).toArray();
      for (int operand : statement.operands) {
        if (lastRead[operand] == index && !free.contains(names[operand])) {
          free.push(names[operand]);
        }
      }
      if (statement.hasValue) {
        source.append(free.isEmpty() ? "DoubleVector " : "");
        names[index] = free.isEmpty() ? "v" + index : free.pop();
        source.append(names[index]).append(" = ");
      }
      source.append(statement.format.formatted(operands)).append(";\n");
    }
    return source.toString();
  }

  private int[] lastReads() {
    var lastRead = new int[statements.size()];
    Arrays.fill(lastRead, -1);
    for (int index = 0; index < lastRead.length; index++) {
      for (int operand : statements.get(index).operands) {
        lastRead[operand] = index;
      }
    }
    return lastRead;
  }
}
