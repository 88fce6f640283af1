package spfc.fft.kernel;

import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeTransform;
import java.lang.classfile.Label;

/**
 * Keeps a kernel away from HotSpot's first compiler, so that it goes from the interpreter to C2.
 *
 * <p>When C2 is busy, C1 compiles a method without profiling and later again with it. A butterfly
 * can be small enough for the first and too large for the second, and HotSpot then leaves it there
 * for good, boxing every vector. JVM options can prevent that, but a library has no say in them.
 */
final class TierGuard {
  private TierGuard() {}

  /** Opens the method with an exception handler that is entered normally, which C1 refuses. */
  static byte[] excludeFromC1(byte[] classBytes, String methodName) {
    var prologue =
        new CodeTransform() {
          @Override
          public void atStart(CodeBuilder code) {
            code.aconst_null();
            Label handler = code.newBoundLabel();
            code.pop();
            Label start = code.newBoundLabel();
            code.nop();
            code.exceptionCatchAll(start, code.newBoundLabel(), handler);
          }

          @Override
          public void accept(CodeBuilder code, CodeElement element) {
            code.with(element);
          }
        };
    ClassFile format =
        ClassFile.of(
            ClassFile.DebugElementsOption.DROP_DEBUG,
            ClassFile.LineNumbersOption.DROP_LINE_NUMBERS);
    return format.transformClass(
        format.parse(classBytes),
        ClassTransform.transformingMethodBodies(
            method -> method.methodName().equalsString(methodName), prologue));
  }
}
