/** The command line: one class a command, the exit codes, and all that is printed. */
@Internal
@NullMarked
package stieltjes.cli;

import org.jspecify.annotations.NullMarked;
import stieltjes.contract.Internal;
