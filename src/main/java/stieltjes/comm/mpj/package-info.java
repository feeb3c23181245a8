/** Ranks on MPJ Express. No other package imports {@code mpi.*}, so all others work without it. */
@NullMarked
package stieltjes.comm.mpj;

import org.jspecify.annotations.NullMarked;
