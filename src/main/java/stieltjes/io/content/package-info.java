/** What a file holds, whatever its format: named tables of numbers, read in bounded memory. */
@Internal
@NullMarked
package stieltjes.io.content;

import org.jspecify.annotations.NullMarked;
import stieltjes.contract.Internal;
