package spfc.cli.slurm;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toUnmodifiableMap;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import spfc.cli.support.InputException;
import spfc.cli.support.Names;
import spfc.cli.support.Units;
import spfc.engine.rank.Part;

/**
 * What a job asks of Slurm.
 *
 * @param options options of sbatch, such as {@code --time=4:00:00}; a later one overrides an
 *     earlier
 * @param nodes how many share the field, if the job is to start ranks
 */
public record Request(List<String> options, OptionalInt nodes) {
  private static final Pattern OPTION = Pattern.compile("(?s)(--[\\w-]+|-\\w)(?:[= ]?\\s*(.+))?");
  private static final Pattern TIME =
      Pattern.compile("(?:(\\d{1,5})-)?(\\d{1,7})(?::(\\d{1,7}))?(?::(\\d{1,7}))?");
  private static final Pattern MEMORY = Pattern.compile("(\\d{1,9})(?:([KMGT])B?)?");
  private static final List<String> NO_LIMIT = List.of("UNLIMITED", "INFINITE");

  /** The short options that spfc reads, or that a variable could displace. */
  private static final Map<String, String> LONG_NAMES =
      Pattern.compile("(\\w)=(\\S+)")
          .matcher(
              """
              A=account a=array B=extra-node-info C=constraint c=cpus-per-task d=dependency e=error
              G=gpus i=input J=job-name k=no-kill M=clusters m=distribution N=nodes n=ntasks
              O=overcommit o=output
              p=partition q=qos S=core-spec s=oversubscribe t=time v=verbose W=wait
              """)
          .results()
          .collect(toUnmodifiableMap(pair -> "-" + pair.group(1), pair -> "--" + pair.group(2)));

  /** Checks that each is an option, and that a time and a memory are in Slurm's notation. */
  public Request {
    options = List.copyOf(options);
    options.forEach(Request::parse);
    value(options, "--time").ifPresent(Request::parseTime);
    value(options, "--mem").ifPresent(Request::parseMemory);
  }

  /** A request for runs of one process each. */
  public Request(List<String> options) {
    this(options, OptionalInt.empty());
  }

  /**
   * Converts a duration such as {@code 2h} to Slurm's notation, and returns other text unchanged.
   */
  public static String time(String text) {
    if (!text.matches("\\d.*\\p{Alpha}.*")) {
      return text;
    }
    long minutes = Math.ceilDiv(Units.parseDuration(text).toMillis(), 60_000);
    return String.format(Locale.ROOT, "%d:%02d:00", minutes / 60, minutes % 60);
  }

  /** The bytes that the job may use on each node, if the request limits them. */
  OptionalLong memory() {
    return value("--mem").stream()
        .mapToLong(Request::parseMemory)
        .filter(bytes -> bytes > 0)
        .findAny();
  }

  /** The cores of each task; one, as for Slurm, unless the request says otherwise. */
  int cpus() {
    return count("--cpus-per-task").orElse(1);
  }

  /**
   * The ranks on the first node, which has at least as many as any other. A node has one rank
   * unless the request says otherwise.
   */
  List<Part> ranksOfFirstNode() {
    if (nodes.isEmpty()) {
      return List.of(Part.WHOLE);
    }
    int machines = count("--nodes").orElse(nodes.getAsInt());
    long byNode = (long) machines * count("--ntasks-per-node").orElse(1);
    int ranks = count("--ntasks").orElse((int) Math.min(Integer.MAX_VALUE, byNode));
    return IntStream.range(0, Math.ceilDiv(ranks, machines))
        .mapToObj(rank -> new Part(rank, ranks))
        .toList();
  }

  private Optional<Integer> count(String name) {
    return value(name).filter(count -> count.matches("[1-9]\\d{0,5}")).map(Integer::parseInt);
  }

  Optional<Duration> timeLimit() {
    return value("--time").map(Request::parseTime).filter(Duration::isPositive);
  }

  /** The value that the request gives the option of this long name. */
  Optional<String> value(String name) {
    return value(options, name);
  }

  /** The long name of each option. */
  List<String> names() {
    return options.stream().map(Request::parse).map(Request::name).toList();
  }

  /** The options as the script's #SBATCH lines hold them. */
  List<String> directives() {
    return options.stream().map(Request::parse).map(Request::directive).toList();
  }

  private static String directive(Matcher option) {
    String name = option.group(1);
    String value = option.group(2);
    return value == null
        ? name
        : name + (name.startsWith("--") ? "=" : " ") + Quoting.directive(value);
  }

  private static String name(Matcher option) {
    return LONG_NAMES.getOrDefault(option.group(1), option.group(1));
  }

  private static Matcher parse(String option) {
    Matcher matcher = OPTION.matcher(option.strip());
    if (!matcher.matches() || option.strip().endsWith("=")) {
      throw new InputException(
          Names.quote(option)
              + " is not an option of sbatch with its value; write one as in --sbatch=--qos=long");
    }
    return matcher;
  }

  private static Optional<String> value(List<String> options, String name) {
    return options.reversed().stream()
        .map(Request::parse)
        .filter(option -> name(option).equals(name))
        .findFirst()
        .map(option -> requireNonNullElse(option.group(2), ""));
  }

  /**
   * Reads a time limit as Slurm does: M, M:S or H:M:S, or with days, D-H, D-H:M or D-H:M:S. Zero
   * means no limit.
   */
  private static Duration parseTime(String text) {
    if (NO_LIMIT.contains(text.toUpperCase(Locale.ROOT))) {
      return Duration.ZERO;
    }
    Matcher time = TIME.matcher(text);
    if (!time.matches()) {
      throw new InputException(
          "--time must be as in 90 (minutes), 4:00:00, 2-12:00 or 4h, not " + Names.quote(text));
    }
    Duration days = Duration.ofDays(number(time, 1));
    return time.group(1) == null && time.group(4) == null
        ? days.plusMinutes(number(time, 2)).plusSeconds(number(time, 3))
        : days.plusHours(number(time, 2)).plusMinutes(number(time, 3)).plusSeconds(number(time, 4));
  }

  /** Reads a size as bytes. Without a unit it is in mebibytes, and zero means all of a node. */
  private static long parseMemory(String text) {
    Matcher memory = MEMORY.matcher(text.toUpperCase(Locale.ROOT));
    if (!memory.matches()) {
      throw new InputException(
          "--mem must be a whole number, as in 1500M or 8G, not " + Names.quote(text));
    }
    int power = "BKMGT".indexOf(requireNonNullElse(memory.group(2), "M"));
    return (long) (number(memory, 1) * Math.pow(1024, power));
  }

  private static long number(Matcher matcher, int group) {
    return Long.parseLong(requireNonNullElse(matcher.group(group), "0"));
  }
}
