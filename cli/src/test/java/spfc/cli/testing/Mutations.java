package spfc.cli.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Random;

/** Seeded damage to a file's bytes, for fuzzing readers. */
public final class Mutations {
  private Mutations() {}

  /** {@code original} after one to three flips, cuts, repeats or insertions of {@code tokens}. */
  public static byte[] of(byte[] original, List<String> tokens, Random random) {
    var bytes = new StringBuilder(new String(original, ISO_8859_1));
    for (int count = 1 + random.nextInt(3); count > 0 && !bytes.isEmpty(); count--) {
      int from = random.nextInt(bytes.length());
      int to = Math.min(bytes.length(), from + 1 + random.nextInt(8));
      String token = tokens.get(random.nextInt(tokens.size()));
      switch (random.nextInt(8)) {
        case 0 -> bytes.setCharAt(from, (char) (bytes.charAt(from) ^ 1 << random.nextInt(8)));
        case 1 -> bytes.delete(from, to);
        case 2 -> bytes.setLength(from);
        case 3 -> bytes.insert(from, bytes.substring(from, to).repeat(1 + random.nextInt(40)));
        case 4 -> bytes.replace(from, to, token);
        case 5 -> bytes.replace(from, Math.min(to, from + token.length()), token);
        default -> bytes.insert(from, token);
      }
    }
    return bytes.toString().getBytes(ISO_8859_1);
  }
}
