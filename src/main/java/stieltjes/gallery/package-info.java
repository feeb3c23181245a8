/** Generated problems. Each entry is a function of its indices, so any rank can make any row. */
@Internal
@NullMarked
package stieltjes.gallery;

import org.jspecify.annotations.NullMarked;
import stieltjes.contract.Internal;
