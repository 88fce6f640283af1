package spfc.fft.kernel;

import java.io.IOException;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Gives each stride its own copy of a kernel's class, in which the stride is a constant.
 *
 * <p>A butterfly then takes a slice of constant size and reads it at constant offsets. So the JIT
 * checks the bounds once, not at every access, and folds each address into its instruction.
 */
final class Specializer {
  private record Key(String name, long stride) {}

  private static final Map<Key, Kernel> KERNELS = new ConcurrentHashMap<>();

  private static final Map<String, byte[]> TEMPLATES = new ConcurrentHashMap<>();

  private Specializer() {}

  static Kernel kernel(String name, long stride) {
    return KERNELS.computeIfAbsent(new Key(name, stride), Specializer::define);
  }

  /** The stride of the copy that is being initialised. */
  static long stride(MethodHandles.Lookup copy) {
    try {
      return MethodHandles.classData(copy, ConstantDescs.DEFAULT_NAME, Long.class);
    } catch (IllegalAccessException impossible) {
      throw new LinkageError("a class has no access to itself", impossible);
    }
  }

  private static Kernel define(Key key) {
    try {
      byte[] bytes = TEMPLATES.computeIfAbsent(key.name, Specializer::template);
      Class<?> copy =
          MethodHandles.lookup()
              .defineHiddenClassWithClassData(bytes, key.stride, true)
              .lookupClass();
      return copy.asSubclass(Kernel.class).getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException failure) {
      throw new LinkageError("cannot load the kernel " + key.name, failure);
    }
  }

  private static byte[] template(String name) {
    try (var resource = Specializer.class.getResourceAsStream(name + ".class")) {
      return TierGuard.excludeFromC1(Objects.requireNonNull(resource, name).readAllBytes(), "run");
    } catch (IOException failure) {
      throw new LinkageError("cannot read the kernel " + name, failure);
    }
  }
}
