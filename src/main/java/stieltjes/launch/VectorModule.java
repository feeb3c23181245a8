package stieltjes.launch;

/**
 * Loads the Vector API into a running JVM, the way the JDK loads its own agents' modules. Naming it
 * with {@code --add-modules} instead prints a warning that no flag turns off.
 */
final class VectorModule {
  private VectorModule() {}

  /** bin/stieltjes asks for this; the jar's manifest exports the package that it takes. */
  static void loadIfAsked() {
    if (!Boolean.getBoolean("stieltjes.simd")) {
      return;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException expected) {
      // On a JVM that cannot, the kernels fall back on scalar code and name the flag to add.
    }
  }
}
