package stieltjes.io.hdf5;

import io.jhdf.GroupImpl;
import io.jhdf.HdfFile;
import io.jhdf.api.Group;
import io.jhdf.exceptions.HdfException;
import io.jhdf.storage.HdfBackingStorage;
import io.jhdf.storage.HdfFileChannel;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;

/** Keeps jhdf from allocating a block of whatever size a damaged header gives. */
final class BoundedStorage extends HdfFileChannel {
  private final long fileSize;

  BoundedStorage(HdfBackingStorage plain) {
    super(plain.getFileChannel(), plain.getSuperblock());
    fileSize = plain.size();
  }

  /** The root group, with all below it read through this storage. jhdf has no public way to it. */
  Group rootOf(HdfFile file) {
    try {
      Method create =
          GroupImpl.class.getDeclaredMethod(
              "createRootGroup", HdfBackingStorage.class, long.class, HdfFile.class);
      create.setAccessible(true);
      return (Group) create.invoke(null, this, file.getAddress(), file);
    } catch (ReflectiveOperationException e) {
      throw new HdfException("the root group cannot be opened", e);
    }
  }

  @Override
  public ByteBuffer readBufferFromAddress(long address, int length) {
    requireInFile(length);
    return super.readBufferFromAddress(address, length);
  }

  @Override
  public ByteBuffer map(long address, long length) {
    requireInFile(length);
    return super.map(address, length);
  }

  private void requireInFile(long length) {
    if (length > fileSize) {
      throw new HdfException("a block of " + length + " bytes in a file of " + fileSize);
    }
  }
}
