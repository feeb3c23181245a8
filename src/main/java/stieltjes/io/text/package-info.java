/** Reads Matrix Market and delimited text as a stream, in any common encoding. */
@Internal
@NullMarked
package stieltjes.io.text;

import org.jspecify.annotations.NullMarked;
import stieltjes.contract.Internal;
