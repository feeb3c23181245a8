/**
 * The files that a run writes: results, problems, logs and checkpoints, each whole or not at all.
 * The packages below this one read matrices and vectors.
 */
@Internal
@NullMarked
package stieltjes.io;

import org.jspecify.annotations.NullMarked;
import stieltjes.contract.Internal;
