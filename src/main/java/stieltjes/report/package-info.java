/** Results for people to read: charts as SVG or PNG, and one self-contained HTML page. */
@Internal
@NullMarked
package stieltjes.report;

import org.jspecify.annotations.NullMarked;
import stieltjes.contract.Internal;
