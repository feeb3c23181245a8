/** Reads HDF5 files in slices, and finds the matrices and vectors that other tools put there. */
@Internal
@NullMarked
package stieltjes.io.hdf5;

import org.jspecify.annotations.NullMarked;
import stieltjes.contract.Internal;
