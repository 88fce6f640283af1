package spfc.cli.directory;

import java.nio.file.Path;
import spfc.cli.testing.Child;
import spfc.cli.testing.Tools;

/** A lock that heeds nothing, as an NFSv3 server keeps one for a host that is down. */
public final class LostLock {
  private static final String HOLD =
      """
      import fcntl, signal, sys
      file = open(sys.argv[1], 'a')
      fcntl.lockf(file, fcntl.LOCK_EX)
      print('locked', file=sys.stderr, flush=True)
      signal.pause()
      """;

  private LostLock() {}

  /** Locks all of the file until the result is closed. */
  public static Child on(Path file) throws Exception {
    var holder =
        new Child(new ProcessBuilder(Tools.python().toString(), "-c", HOLD, file.toString()));
    holder.await(() -> holder.err().contains("locked"));
    return holder;
  }
}
