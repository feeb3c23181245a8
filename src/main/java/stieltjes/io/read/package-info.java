/** Turns a file of any format into each rank's rows of a matrix or of a vector. */
@Internal
@NullMarked
package stieltjes.io.read;

import org.jspecify.annotations.NullMarked;
import stieltjes.contract.Internal;
