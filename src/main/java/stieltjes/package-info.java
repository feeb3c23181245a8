/**
 * The library's front door: x = f(A)b for a large Hermitian A, within a budget of vectors.
 *
 * <pre>{@code
 * Matrix a = Matrix.csr(indptr, indices, data);
 * Result result = Solver.of(a, Options.defaults().tol(1e-10)).solve(b);
 * double[] x = result.x();
 * }</pre>
 *
 * <p>The library never prints and never exits. It refuses bad input with {@link
 * stieltjes.contract.InputException}.
 */
@NullMarked
package stieltjes;

import org.jspecify.annotations.NullMarked;
