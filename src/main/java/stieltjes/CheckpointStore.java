package stieltjes;

import java.util.List;
import java.util.Optional;
import stieltjes.contract.Internal;
import stieltjes.linalg.Slice;

/** Keeps a solver's state, in a form that any number of ranks can read back. */
@Internal
public interface CheckpointStore {
  /**
   * All of a checkpoint but its long vectors.
   *
   * @param problem a hash of A and b
   * @param options a hash of the options that shape the iteration
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Header(long problem, long options, double[] scalars, int vectors) {}

  /** The time between checkpoints. */
  double intervalSeconds();

  /** Collective. Replaces the checkpoint, atomically. */
  void save(Header header, List<Slice> vectors);

  /** Collective. The checkpoint to go on from, if the solve is to resume and there is one. */
  Optional<Header> find();

  /** Collective. Reads the vectors of the checkpoint that was found. */
  void read(List<Slice> into);
}
