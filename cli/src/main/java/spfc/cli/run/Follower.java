package spfc.cli.run;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import spfc.cli.config.Configuration;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.directory.Writer;
import spfc.engine.checkpoint.CheckpointFile;
import spfc.engine.field.Field;
import spfc.engine.format.FieldView;
import spfc.engine.format.Framing;
import spfc.engine.problem.Problem;
import spfc.engine.rank.Order;
import spfc.engine.rank.Ranks;
import spfc.engine.slab.Selection;
import spfc.engine.stepper.Integrator;
import spfc.engine.stepper.Stepper;
import spfc.fft.team.Scheduler;
import spfc.fft.team.Team;

/** A rank other than the first. It holds its part of the field, and does as it is told. */
public final class Follower {
  private final Ranks ranks;
  private Team team = Team.of(1);
  private int threads;
  private @Nullable Configuration configuration;
  private @Nullable Integrator integrator;

  /** The start field, and later the one that was last copied out. */
  private @Nullable Field field;

  private Follower(Ranks ranks) {
    this.ranks = ranks;
  }

  /** Takes orders until the first rank is done, and tells it of any signal. */
  public static void follow(Ranks ranks, Supplier<Optional<String>> signal) {
    var follower = new Follower(ranks);
    ranks.follow(order -> follower.team.call(() -> follower.obey(order)), signal);
  }

  private Order obey(Order order) throws IOException {
    switch (order) {
      case Order.Configure configure -> ranks.agreeOn(() -> configure(configure));
      case Order.Find(String path) -> ranks.agree(() -> find(path));
      case Order.Fill _ ->
          field = requireNonNull(configuration).initial().create(problem().grid(), ranks);
      case Order.Start _ -> {
        try (Field initial = field()) {
          integrator = Integrator.start(problem(), initial, threads);
        }
      }
      case Order.Restore(String path) ->
          integrator = CheckpointFile.read(Path.of(path), problem(), threads, ranks);
      case Order.Step(double landing) -> integrator().step(landing);
      case Order.Measure.ENERGY -> integrator().energy();
      case Order.Measure.MODIFIED_ENERGY -> integrator().modifiedEnergy();
      case Order.Measure.MASS -> stepper().mass();
      case Order.Measure.THERMODYNAMICS -> stepper().thermodynamics(integrator().energy());
      case Order.Copy(double back) -> {
        field = stepper().spareField();
        stepper().copyField(back, field);
      }
      case Order.Write(String path, byte[] header, byte[] trailer) ->
          new Framing(header, trailer).write(Path.of(path), FieldView.of(field()));
      case Order.Gather(int[][] indices) -> new Selection(problem().grid(), indices).send(field());
      case Order.Save(String path) -> CheckpointFile.write(Path.of(path), problem(), integrator());
      case Order.Close _ -> stepper().close();
      case Order.Leave _ -> team.close();
    }
    return order;
  }

  private void configure(Order.Configure order) {
    configuration = ConfigurationLoader.parse(order.text()).withNoiseSeed(order.noiseSeed());
    threads = order.threads();
    team = new Team(Scheduler.of(threads), threads);
  }

  private static String find(String path) throws IOException {
    if (!Files.exists(Path.of(path))) {
      throw new IOException(Writer.THIS_HOST + " cannot see " + path);
    }
    return path;
  }

  private Problem problem() {
    return requireNonNull(configuration).problem();
  }

  private Integrator integrator() {
    return requireNonNull(integrator);
  }

  private Stepper stepper() {
    return integrator().stepper();
  }

  private Field field() {
    return requireNonNull(field);
  }
}
