import stieltjes.Matrix;
import stieltjes.Options;
import stieltjes.Result;
import stieltjes.Solver;

/**
 * Steady fractional diffusion, (−Δ)^s u = g on the unit square with u = 0 on its edge. The 5-point
 * Laplacian is never stored: the solver sees only a stencil. The answer is checked against the sine
 * series, in which the Laplacian is diagonal.
 */
public final class FractionalDiffusion {
  private static final int N = 100;
  private static final double H = 1.0 / (N + 1);
  private static final double TOL = 1e-8;

  public static void main(String[] args) {
    Matrix laplacian = Matrix.real(N * N, FractionalDiffusion::stencil);
    double[] source = new double[N * N];
    for (int k = 0; k < source.length; k++) {
      source[k] = Math.hypot((k / N + 1) * H - 0.3, (k % N + 1) * H - 0.6) < 0.2 ? 1 : 0;
    }
    for (double s : new double[] {0.25, 0.5, 0.75}) {
      Options options =
          Options.defaults()
              .function("power:" + -s)
              .tol(TOL)
              .mMax(24)
              .lambdaMin(2 * eigenvalue(0))
              .lambdaMax(8 / (H * H));
      Result result = Solver.of(laplacian, options).solve(source);

      double error = distance(result.x(), bySineSeries(source, s));
      System.out.println("s = " + s + ": " + result + "; true error " + (float) error);
      if (!result.converged() || !(error <= TOL)) {
        System.exit(1);
      }
    }
  }

  private static void stencil(double[] x, double[] y) {
    for (int i = 0; i < N; i++) {
      for (int j = 0; j < N; j++) {
        int k = i * N + j;
        double across = (j > 0 ? x[k - 1] : 0) + (j < N - 1 ? x[k + 1] : 0);
        double along = (i > 0 ? x[k - N] : 0) + (i < N - 1 ? x[k + N] : 0);
        y[k] = (4 * x[k] - across - along) / (H * H);
      }
    }
  }

  /** Of the one-dimensional Laplacian, for the mode sin((p + 1)πx). */
  private static double eigenvalue(int p) {
    return Math.pow(2 * Math.sin((p + 1) * Math.PI * H / 2) / H, 2);
  }

  private static double[] bySineSeries(double[] source, double s) {
    double[] modes = transformRows(transformRows(source));
    for (int k = 0; k < modes.length; k++) {
      modes[k] *= Math.pow(eigenvalue(k / N) + eigenvalue(k % N), -s);
    }
    return transformRows(transformRows(modes));
  }

  /** The orthonormal sine transform of each row, transposed; twice gives the 2-D transform. */
  private static double[] transformRows(double[] grid) {
    double[] result = new double[N * N];
    for (int p = 0; p < N; p++) {
      for (int j = 0; j < N; j++) {
        double sine = Math.sqrt(2 * H) * Math.sin((p + 1) * (j + 1) * Math.PI * H);
        for (int i = 0; i < N; i++) {
          result[p * N + i] += sine * grid[i * N + j];
        }
      }
    }
    return result;
  }

  private static double distance(double[] x, double[] exact) {
    double difference = 0;
    double size = 0;
    for (int k = 0; k < x.length; k++) {
      difference += (x[k] - exact[k]) * (x[k] - exact[k]);
      size += exact[k] * exact[k];
    }
    return Math.sqrt(difference / size);
  }
}
