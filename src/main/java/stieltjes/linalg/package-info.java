/** Distributed vectors and operators: the row partition, the halo exchange, the vector pool. */
@Internal
@NullMarked
package stieltjes.linalg;

import org.jspecify.annotations.NullMarked;
import stieltjes.contract.Internal;
