package stieltjes.launch;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;

/** The signals with which a batch system announces the end of a job. */
final class Signals {
  private Signals() {}

  /**
   * Lets SIGTERM and SIGUSR1 run the action instead of ending the JVM. The JDK keeps {@code
   * sun.misc.Signal} for this, but any direct use draws a compiler warning that nothing silences.
   */
  static void trap(Runnable action) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      MethodHandle run =
          MethodHandles.publicLookup()
              .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
              .bindTo(action);
      Object proxy =
          MethodHandleProxies.asInterfaceInstance(
              handler, MethodHandles.dropArguments(run, 0, signal));
      for (String name : List.of("TERM", "USR1")) {
        signal
            .getMethod("handle", signal, handler)
            .invoke(null, signal.getConstructor(String.class).newInstance(name), proxy);
      }
    } catch (ReflectiveOperationException e) {
      System.err.println("stieltjes: this JVM traps no signals, so they will save no checkpoint");
    }
  }
}
