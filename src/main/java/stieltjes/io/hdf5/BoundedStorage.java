package stieltjes.io.hdf5;

import io.jhdf.exceptions.HdfException;
import io.jhdf.storage.HdfBackingStorage;
import io.jhdf.storage.HdfFileChannel;
import java.nio.ByteBuffer;

/** Keeps jhdf from allocating a block of whatever size a damaged header gives. */
final class BoundedStorage extends HdfFileChannel {
  private final long fileSize;

  BoundedStorage(HdfBackingStorage plain) {
    super(plain.getFileChannel(), plain.getSuperblock());
    fileSize = plain.size();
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
