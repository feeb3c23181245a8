package stieltjes.launch;

import java.io.IOException;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;

/**
 * Loads MPJ Express ahead of the class path. MPJ keeps a rank's identity in static fields, so each
 * rank needs its own copy of those classes and of their one importer, above devices that all share.
 * Everything else comes from the parent, so kernels are compiled once however many ranks run.
 */
final class MpjLoader extends URLClassLoader {
  private static final String IMPORTER = "stieltjes.comm.mpj.";

  private final boolean ofOneRank;

  private MpjLoader(URL[] jars, ClassLoader parent, boolean ofOneRank) {
    super(jars, parent);
    this.ofOneRank = ofOneRank;
  }

  static MpjLoader forDevices(Path home) {
    URL[] jars = jars(home, "mpiExp", "xdev", "mpjbuf", "smpdev", "niodev", "hybdev");
    return new MpjLoader(jars, MpjLoader.class.getClassLoader(), false);
  }

  static MpjLoader forRank(Path home, MpjLoader devices) {
    return new MpjLoader(jars(home, "mpi", "mpjdev"), devices, true);
  }

  private static URL[] jars(Path home, String... names) {
    URL[] jars = new URL[names.length];
    try {
      for (int i = 0; i < jars.length; i++) {
        jars[i] = home.resolve("lib/" + names[i] + ".jar").toUri().toURL();
      }
    } catch (MalformedURLException e) {
      throw new IllegalArgumentException(e);
    }
    return jars;
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      String file = name.replace('.', '/') + ".class";
      if (ofOneRank && name.startsWith(IMPORTER)) {
        return copy(name, file);
      }
      boolean own = isMpj(name) && findResource(file) != null && !isShared(file);
      return own ? findClass(name) : super.loadClass(name, resolve);
    }
  }

  private static boolean isMpj(String name) {
    return name.startsWith("mpi.") || name.startsWith("mpj") || name.startsWith("xdev.");
  }

  /** A few classes are in the jars of both levels, and pass between ranks. */
  private boolean isShared(String file) {
    return ofOneRank && ((MpjLoader) getParent()).findResource(file) != null;
  }

  private Class<?> copy(String name, String file) throws ClassNotFoundException {
    try (InputStream in = MpjLoader.class.getResourceAsStream("/" + file)) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] code = in.readAllBytes();
      return defineClass(name, code, 0, code.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
