package spfc.cli.formula;

import static java.util.Map.entry;

import com.ezylang.evalex.Expression;
import com.ezylang.evalex.config.ExpressionConfiguration;
import com.ezylang.evalex.config.MapBasedFunctionDictionary;
import com.ezylang.evalex.functions.basic.AbsFunction;
import com.ezylang.evalex.functions.trigonometric.Atan2Function;
import com.ezylang.evalex.operators.OperatorIfc;
import com.ezylang.evalex.parser.ASTNode;
import com.ezylang.evalex.parser.ParseException;
import com.ezylang.evalex.parser.Token;
import com.ezylang.evalex.parser.Token.TokenType;
import com.ezylang.evalex.parser.Tokenizer;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import spfc.cli.support.InputException;
import spfc.cli.support.Names;
import spfc.engine.problem.SpacePattern.Values;

/**
 * Turns a formula into a function. EvalEx parses it, and only what is listed here has a meaning.
 * {@link StrictMath} gives it the same bits on every machine.
 */
final class Compiler {
  /** A bound on the text, and so on the depth of the recursion. */
  private static final int MOST_CHARACTERS = 2000;

  private static final Map<String, DoubleUnaryOperator> OF_ONE =
      new TreeMap<>(
          Map.<String, DoubleUnaryOperator>ofEntries(
              entry("sin", StrictMath::sin),
              entry("cos", StrictMath::cos),
              entry("tan", StrictMath::tan),
              entry("asin", StrictMath::asin),
              entry("acos", StrictMath::acos),
              entry("atan", StrictMath::atan),
              entry("sinh", StrictMath::sinh),
              entry("cosh", StrictMath::cosh),
              entry("tanh", StrictMath::tanh),
              entry("exp", StrictMath::exp),
              entry("log", StrictMath::log),
              entry("log10", StrictMath::log10),
              entry("sqrt", Math::sqrt),
              entry("abs", Math::abs),
              entry("sign", Math::signum),
              entry("floor", Math::floor),
              entry("ceil", Math::ceil)));

  private static final Map<String, DoubleBinaryOperator> OF_TWO =
      new TreeMap<>(
          Map.<String, DoubleBinaryOperator>of(
              "min",
              Math::min,
              "max",
              Math::max,
              "pow",
              StrictMath::pow,
              "atan2",
              StrictMath::atan2,
              "hypot",
              StrictMath::hypot,
              "mod",
              (a, b) -> a - b * Math.floor(a / b)));

  private static final Map<String, DoubleBinaryOperator> OPERATORS =
      Map.of(
          "+",
          Double::sum,
          "-",
          (a, b) -> a - b,
          "*",
          (a, b) -> a * b,
          "/",
          (a, b) -> a / b,
          "^",
          StrictMath::pow);

  private static final Set<TokenType> FOLLOW_A_VALUE =
      EnumSet.of(TokenType.INFIX_OPERATOR, TokenType.COMMA, TokenType.BRACE_CLOSE);
  private static final Set<TokenType> END_A_VALUE =
      EnumSet.of(
          TokenType.NUMBER_LITERAL,
          TokenType.STRING_LITERAL,
          TokenType.VARIABLE_OR_CONSTANT,
          TokenType.BRACE_CLOSE);

  private final String text;
  private final Map<String, Values> names = new LinkedHashMap<>();

  private Compiler(String text, List<Double> sides) {
    this.text = text;
    List<Values> coordinates = List.of((x, _, _) -> x, (_, y, _) -> y, (_, _, z) -> z);
    for (int axis = 0; axis < sides.size(); axis++) {
      names.put(String.valueOf("xyz".charAt(axis)), coordinates.get(axis));
      names.put("L" + "xyz".charAt(axis), constant(sides.get(axis)));
    }
    names.put("pi", constant(Math.PI));
  }

  /**
   * The function of a formula in a box with these sides.
   *
   * @throws InputException with the column of the first mistake
   */
  static Values compile(String text, List<Double> sides) {
    if (text.isBlank() || text.length() > MOST_CHARACTERS) {
      throw new InputException(
          "a formula has 1 to %s characters, as in \"0.1*cos(2*pi*x/Lx)\""
              .formatted(MOST_CHARACTERS));
    }
    var compiler = new Compiler(text, sides);
    return compiler.function(compiler.parse());
  }

  private ASTNode parse() {
    if (text.contains("**")) {
      throw mistake(text.indexOf("**") + 1, "write a power as ^");
    }
    // The parser only counts the arguments of a function, so any of its own with that count will
    // do.
    var functions = new MapBasedFunctionDictionary();
    OF_ONE.keySet().forEach(name -> functions.addFunction(name, new AbsFunction()));
    OF_TWO.keySet().forEach(name -> functions.addFunction(name, new Atan2Function()));
    var syntax =
        ExpressionConfiguration.builder()
            .functionDictionary(functions)
            .arraysAllowed(false)
            .structuresAllowed(false)
            .implicitMultiplicationAllowed(false)
            // So that -x^2 is -(x^2), and 2^-x is allowed.
            .powerOfPrecedence(OperatorIfc.OPERATOR_PRECEDENCE_UNARY)
            .build();
    try {
      requireAlternation(new Tokenizer(text, syntax).parse());
      return new Expression(text, syntax).getAbstractSyntaxTree();
    } catch (ParseException e) {
      String reason = String.valueOf(e.getMessage());
      List<String> known =
          Stream.concat(OF_ONE.keySet().stream(), OF_TWO.keySet().stream()).toList();
      throw mistake(
          e.getStartPosition(),
          reason.startsWith("Undefined function")
              ? unknown("function", e.getTokenString(), known)
              : Names.shorten(
                  reason.substring(0, 1).toLowerCase(Locale.ROOT)
                      + reason.substring(1).replace("brace", "parenthesis")));
    }
  }

  /** The parser alone would also take "x y +" and "cos(x,)". */
  private void requireAlternation(List<Token> tokens) {
    boolean afterValue = false;
    for (Token token : tokens) {
      boolean needsValue = FOLLOW_A_VALUE.contains(token.getType());
      if (needsValue != afterValue) {
        throw mistake(
            token.getStartPosition(),
            needsValue ? "a value is missing" : "an operator is missing, such as *");
      }
      afterValue = END_A_VALUE.contains(token.getType());
    }
  }

  private Values function(ASTNode node) {
    Token token = node.getToken();
    String word = token.getValue();
    int column = token.getStartPosition();
    List<Values> operands = node.getParameters().stream().map(this::function).toList();
    return switch (token.getType()) {
      case NUMBER_LITERAL -> constant(number(word, column));
      case VARIABLE_OR_CONSTANT ->
          Optional.ofNullable(names.get(word))
              .orElseThrow(
                  () -> mistake(column, unknown("name", word, List.copyOf(names.keySet()))));
      case PREFIX_OPERATOR, INFIX_OPERATOR, FUNCTION ->
          apply(word.toLowerCase(Locale.ROOT), operands)
              .orElseThrow(
                  () ->
                      mistake(
                          column,
                          token.getType() == TokenType.FUNCTION
                              ? word + " has the wrong number of arguments"
                              : "the operators are + - * / and ^"));
      default ->
          throw mistake(column, "a formula has only numbers, names, operators and functions");
    };
  }

  private static Optional<Values> apply(String word, List<Values> operands) {
    if (operands.size() == 1) {
      Values a = operands.getFirst();
      DoubleUnaryOperator f =
          switch (word) {
            case "-" -> value -> -value;
            case "+" -> value -> value;
            default -> OF_ONE.get(word);
          };
      return f == null
          ? Optional.empty()
          : Optional.of((x, y, z) -> f.applyAsDouble(a.at(x, y, z)));
    }
    DoubleBinaryOperator f = OPERATORS.getOrDefault(word, OF_TWO.get(word));
    if (f == null || operands.size() != 2) {
      return Optional.empty();
    }
    Values a = operands.get(0);
    Values b = operands.get(1);
    return Optional.of((x, y, z) -> f.applyAsDouble(a.at(x, y, z), b.at(x, y, z)));
  }

  private double number(String word, int column) {
    try {
      return new BigDecimal(word).doubleValue();
    } catch (NumberFormatException _) {
      throw mistake(column, Names.quote(word) + " is no decimal number");
    }
  }

  private static Values constant(double value) {
    return (_, _, _) -> value;
  }

  private static String unknown(String kind, String word, List<String> known) {
    return "unknown %s %s; expected %s".formatted(kind, Names.quote(word), Names.or(known));
  }

  private InputException mistake(int column, String reason) {
    return new InputException(
        "at column %s of %s: %s"
            .formatted(Math.clamp(column, 1, text.length()), Names.quote(text), reason));
  }
}
