/** The predicted cost of each method, and the choice among them. It reads no clock. */
@Internal
@NullMarked
package stieltjes.plan;

import org.jspecify.annotations.NullMarked;
import stieltjes.contract.Internal;
