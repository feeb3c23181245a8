package stieltjes;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stieltjes.contract.Internal;
import stieltjes.linalg.Slice;

/**
 * Who watches a solve. What is null must be null on every rank.
 *
 * @param observer hears of each step, and once more at the end
 * @param notices lines for the user, such as the choice of method
 * @param interrupted true on any rank cancels the solve, after a checkpoint if there is a store
 * @param reference the exact f(A)b; measuring against it takes two vectors outside the budget
 * @param stopOnTrueError whether to stop once x is within the tolerance of the reference
 */
@Internal
public record Supervision(
    Consumer<Progress> observer,
    Consumer<String> notices,
    @Nullable BooleanSupplier interrupted,
    @Nullable CheckpointStore store,
    @Nullable Slice reference,
    boolean stopOnTrueError) {

  /** Nobody. */
  public static final Supervision NONE =
      new Supervision(progress -> {}, line -> {}, null, null, null, false);
}
