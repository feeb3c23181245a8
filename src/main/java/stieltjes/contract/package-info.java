/** What every layer promises its callers: how bad input is refused, and what may change. */
@NullMarked
package stieltjes.contract;

import org.jspecify.annotations.NullMarked;
