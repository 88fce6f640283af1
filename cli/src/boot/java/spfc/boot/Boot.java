package spfc.boot;

/** The jar's entry, compiled for Java 8 so that an old JVM can say what is wrong. */
public final class Boot {
  private Boot() {}

  /** Hands over to the rest of the jar, if this JVM can load it. */
  public static void main(String[] arguments) throws ReflectiveOperationException {
    try {
      Class.forName("spfc.cli.launch.Relaunch")
          .getMethod("main", String[].class)
          .invoke(null, (Object) arguments);
    } catch (UnsupportedClassVersionError tooOld) {
      System.err.println(
          "error: spfc needs a JDK 25 or newer, and this is Java "
              + System.getProperty("java.version")
              + ". Use that JDK's java, or the spfc launcher, which finds it.");
      System.exit(1);
    }
  }
}
