package spfc.cli.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The spellings of a number in a text matrix. */
final class Cells {
  /** Fortran writes D for E, and drops the letter before an exponent of three digits. */
  private static final Pattern NUMBER =
      Pattern.compile(
          "([+-]?(?:\\d++[.,]?\\d*+|[.,]\\d++))(?:[eEdD]([+-]?\\d++)|(?<=[.,]\\d{1,40})([+-]\\d{3}))?");

  private static final Pattern NOT_FINITE =
      Pattern.compile("(?i)[+-]?(nan|inf|infinity|na|n/a|null|none|#[a-z/0]++[!?]?)");
  private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

  private Cells() {}

  /** The cell's value, or NaN if it is not a number. */
  static double parse(String cell) {
    Matcher number = NUMBER.matcher(cell);
    if (!number.matches()) {
      return Double.NaN;
    }
    String mantissa = number.group(1).replace(',', '.');
    String exponent = number.group(2) != null ? number.group(2) : number.group(3);
    return Double.parseDouble(exponent == null ? mantissa : mantissa + "e" + exponent);
  }

  /** Whether the cell is a number, or what a program writes in place of one, such as NaN. */
  static boolean isNumeric(String cell) {
    return NUMBER.matcher(cell).matches() || NOT_FINITE.matcher(cell).matches();
  }

  /**
   * Whether the cell could be a row's name: it begins with a letter, and is not a word like NaN.
   */
  static boolean isName(String cell) {
    return !cell.isEmpty() && Character.isLetter(cell.charAt(0)) && !isNumeric(cell);
  }

  /** Whether a number is written without a decimal mark. */
  static boolean isWhole(String cell) {
    return !cell.contains(".") && !cell.contains(",");
  }

  /** Whether the cell's comma could group thousands, as in 1,234. */
  static boolean mayGroupThousands(String cell) {
    return THOUSANDS.matcher(cell).matches();
  }
}
