package stieltjes;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stieltjes.contract.Internal;
import stieltjes.contract.Status;
import stieltjes.method.Enclosure;

/**
 * Numbers taken from f(A)b, which itself was never formed.
 *
 * @param entries in the order of the rows asked for
 * @param form bᴴf(A)b, if it was asked for
 * @param errorBound on each entry's error over ‖f(A)b‖, and on the form's over ‖b‖·‖f(A)b‖
 */
@Internal
public record EntrySolution(
    List<Entry> entries,
    @Nullable Enclosure form,
    Status status,
    double errorBound,
    boolean certified,
    long matvecs,
    int vectorsPeak) {

  /** One entry of f(A)b. */
  public record Entry(long row, double re, double im) {}
}
