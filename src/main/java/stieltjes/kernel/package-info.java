/** Loops over arrays, each in a scalar and a SIMD version. Nothing else sees the Vector API. */
@Internal
@NullMarked
package stieltjes.kernel;

import org.jspecify.annotations.NullMarked;
import stieltjes.contract.Internal;
