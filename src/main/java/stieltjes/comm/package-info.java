/** Messages between ranks, with no knowledge of the library that carries them. */
@Internal
@NullMarked
package stieltjes.comm;

import org.jspecify.annotations.NullMarked;
import stieltjes.contract.Internal;
