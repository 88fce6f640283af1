package spfc.cli.sweep;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import spfc.cli.support.InputException;
import spfc.cli.support.Names;

/** Gathers the faults of a sweep's cases, so that one refusal names them all. */
final class Faults {
  private static final int MESSAGES_SHOWN = 20;
  private static final int CASES_SHOWN = 10;

  private final Map<String, List<String>> casesByMessage = new LinkedHashMap<>();

  /** Runs a check of the case with these values, and notes a refusal. */
  void check(Map<String, String> values, Runnable check) {
    try {
      check.run();
    } catch (InputException fault) {
      casesByMessage
          .computeIfAbsent(asVaried(fault, values), _ -> new ArrayList<>())
          .add(Case.label(values));
    }
  }

  boolean isEmpty() {
    return casesByMessage.isEmpty();
  }

  /** Throws {@link InputException} if any of {@code total} cases has failed a check. */
  void requireNone(int total) {
    if (isEmpty()) {
      return;
    }
    int invalid = casesByMessage.values().stream().mapToInt(List::size).sum();
    var lines = new ArrayList<String>();
    casesByMessage.forEach(
        (message, cases) ->
            lines.add(message + " (" + Names.abridge(cases, "; ", "; ", CASES_SHOWN) + ")"));
    throw new InputException(
        "%s of %s cases are invalid, so none was started\n  ".formatted(invalid, total)
            + Names.abridge(lines, "\n  ", "\n  ", MESSAGES_SHOWN));
  }

  /**
   * The fault's message, with {@code --vary} for the varied keys. The configuration's loader calls
   * every override {@code --set}.
   */
  private static String asVaried(InputException fault, Map<String, String> values) {
    String message = String.valueOf(fault.getMessage());
    for (String key : values.keySet()) {
      message = message.replace("--set " + key + "=", "--vary " + key + "=");
    }
    return message;
  }
}
