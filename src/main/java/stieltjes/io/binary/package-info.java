/** Reads the binary files of NumPy, SciPy, MATLAB and PETSc. */
@Internal
@NullMarked
package stieltjes.io.binary;

import org.jspecify.annotations.NullMarked;
import stieltjes.contract.Internal;
