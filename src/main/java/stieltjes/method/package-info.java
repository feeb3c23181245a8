/**
 * The Krylov methods, one a file, and what they share: the Lanczos recurrence and the error bound.
 * A method sees an operator, a pool and a monitor, but no ranks and no files.
 */
@Internal
@NullMarked
package stieltjes.method;

import org.jspecify.annotations.NullMarked;
import stieltjes.contract.Internal;
