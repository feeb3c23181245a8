/**
 * Starts a program on its ranks, under any launcher, and ends all of them with a true exit code. It
 * serves the command line alone: unlike the library, it prints and exits.
 */
@Internal
@NullMarked
package stieltjes.launch;

import org.jspecify.annotations.NullMarked;
import stieltjes.contract.Internal;
