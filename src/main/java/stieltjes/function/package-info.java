/** The function f, its measure and its poles. Scalars only: nothing here sees a long vector. */
@Internal
@NullMarked
package stieltjes.function;

import org.jspecify.annotations.NullMarked;
import stieltjes.contract.Internal;
