package spfc.cli.testing;

import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One text as different editors and systems save it. */
public final class Encodings {
  private Encodings() {}

  /** The bytes of each encoding, byte-order mark and line end, by a name for the combination. */
  public static Map<String, byte[]> of(String text) {
    var files = new LinkedHashMap<String, byte[]>();
    for (String name :
        List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "cp1252", "Shift_JIS")) {
      for (String mark : name.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
        Map.of("LF", "\n", "CRLF", "\r\n", "CR", "\r")
            .forEach(
                (label, end) ->
                    files.put(
                        name + " " + label + (mark.isEmpty() ? "" : " with a mark"),
                        (mark + text.replace("\n", end)).getBytes(Charset.forName(name))));
      }
    }
    return files;
  }
}
