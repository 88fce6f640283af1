package spfc.cli.support;

/** The version of this build. */
public final class Version {
  private static final String CURRENT = Resources.text(Version.class, "version.txt").strip();

  private Version() {}

  /** The project's version, such as {@code 0.1.0}. */
  public static String current() {
    return CURRENT;
  }
}
