/** Loads a matrix and its vectors from files, for programs that call the library. */
@NullMarked
package stieltjes.io.load;

import org.jspecify.annotations.NullMarked;
