package spfc.cli.mpi;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import spfc.cli.config.Configuration;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.config.ConfigurationWriter;
import spfc.cli.config.Memory;
import spfc.cli.directory.Writer;
import spfc.cli.support.InputException;
import spfc.cli.support.Version;
import spfc.engine.rank.Holdings;
import spfc.engine.rank.RankException;
import spfc.engine.rank.Ranks;
import spfc.engine.rank.Transport;
import spfc.fft.Transforms;
import spfc.fft.team.Scheduler;
import spfc.fft.team.Team;

/**
 * The processes of a run, and the machines that they are on.
 *
 * @param members by rank; none for a lone process
 */
public record World(Ranks ranks, List<Member> members) implements AutoCloseable {
  /** One process. */
  public static final World ALONE = new World(Ranks.ALONE, List.of());

  /**
   * What a rank knows of its place.
   *
   * @param cores those that it may run on, as the system lists them
   * @param memory the bytes of its machine, or of its job there
   * @param arithmetic the release, the vector width and the use of FMA, which must be equal on all
   *     ranks
   */
  public record Member(String host, String cores, long memory, String arithmetic)
      implements Serializable {
    /** This process. */
    public static Member current() {
      return new Member(
          Writer.THIS_HOST,
          allowedCores(),
          Memory.available(),
          "spfc %s on vectors of %s doubles %s FMA"
              .formatted(
                  Version.current(),
                  Transforms.lanes(),
                  Transforms.usesFma() ? "with" : "without"));
    }

    private static String allowedCores() {
      try (var lines = Files.lines(Path.of("/proc/self/status"))) {
        return lines.filter(line -> line.startsWith("Cpus_allowed:")).findAny().orElse("");
      } catch (IOException _) {
        return "";
      }
    }
  }

  /** Joins the ranks into a world. This is collective: every rank must call it. */
  public static World join(Transport transport, Member own) {
    Ranks ranks = Ranks.on(transport);
    return new World(ranks, ranks.introduce(own));
  }

  /**
   * The number of cores for the first rank: those that it may run on, divided among the ranks that
   * may run on the same ones.
   */
  public int cores() {
    long sharing =
        members.stream()
            .filter(
                member ->
                    member.host.equals(members.getFirst().host)
                        && member.cores.equals(members.getFirst().cores))
            .count();
    return Math.max(1, Runtime.getRuntime().availableProcessors() / (int) Math.max(1, sharing));
  }

  /**
   * Checks that these ranks can take a run, and then sends its configuration to the other ranks.
   */
  public void admit(Configuration configuration, int threads) {
    if (ranks.isAlone()) {
      Memory.check(configuration, threads);
      return;
    }
    Memory.checkRanks(configuration, members.size());
    for (int rank = 1; rank < members.size(); rank++) {
      if (!members.get(rank).arithmetic.equals(members.getFirst().arithmetic)) {
        throw new InputException(
            "rank 0 runs %s, but rank %s on %s runs %s; use machines of one kind"
                .formatted(
                    members.getFirst().arithmetic,
                    rank,
                    members.get(rank).host,
                    members.get(rank).arithmetic));
      }
    }
    IntStream.range(0, members.size())
        .boxed()
        .collect(
            Collectors.groupingBy(
                rank -> members.get(rank).host, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (host, there) ->
                Memory.checkMachine(
                    configuration,
                    threads,
                    there.stream().map(ranks.part()::of).toList(),
                    host,
                    members.get(there.getFirst()).memory));
    String text = ConfigurationWriter.toToml(configuration);
    long seed = configuration.problem().flow().seed();
    ranks.together(
        own ->
            own.ranks()
                .agree(() -> own.ranks().isFirst() ? own : configure(own, text, seed, threads)));
  }

  /**
   * Builds, on a rank other than the first, the objects that the first rank has from its
   * configuration.
   */
  private static Holdings configure(Holdings own, String text, long noiseSeed, int threads) {
    Configuration configuration = ConfigurationLoader.parse(text).withNoiseSeed(noiseSeed);
    own.keep(configuration.initial());
    own.keep(own.keep(configuration.problem()).grid());
    own.keep(new Team(Scheduler.of(threads), threads));
    return own;
  }

  /** Refuses a directory that some rank cannot see. */
  public void requireShared(Path directory) {
    String path = directory.toAbsolutePath().toString();
    try {
      ranks.together(own -> own.ranks().agree(() -> find(path)));
    } catch (RankException unseen) {
      throw new InputException(
          unseen.getMessage() + "; put the run on a file system that all the machines share",
          unseen);
    }
  }

  private static String find(String path) {
    if (!Files.exists(Path.of(path))) {
      throw new InputException(Writer.THIS_HOST + " cannot see " + path);
    }
    return path;
  }

  /** On the first rank, tells the other ranks to end. */
  @Override
  public void close() {
    if (ranks.isFirst()) {
      ranks.dismiss();
    }
  }
}
