# Compares the samples (one a column) with the field's exact statistics. Q has the eigenvalues
# mass + 4 - 2 cos(i h) - 2 cos(j h) for i, j = 1..n, with h = pi / (n + 1).

NR > 1 {
  samples = NF
  for (k = 1; k <= NF; k++) x[k, NR - 2] = $k
}

# A mean of independent samples must lie within four standard deviations of its expectation.
function check(name, measured, expected, deviation) {
  printf "%-22s %.5f, expected %.5f +- %.5f\n", name, measured, expected, deviation
  if (!((measured - expected) ^ 2 <= (4 * deviation) ^ 2)) failed = 1
}

END {
  points = n * n
  for (k = 1; k <= samples; k++) {
    for (p = 0; p < points; p++) {
      squares += x[k, p] ^ 2
      if (p % n > 0) neighbours += x[k, p] * x[k, p - 1]
      if (p >= n) neighbours += x[k, p] * x[k, p - n]
    }
  }
  h = atan2(0, -1) / (n + 1)
  for (i = 1; i <= n; i++) {
    for (j = 1; j <= n; j++) {
      lambda = mass + 4 - 2 * cos(i * h) - 2 * cos(j * h)
      trace += 1 / lambda
      traceOfSquare += 1 / lambda ^ 2
    }
  }
  count = samples * points
  check("mean variance", squares / count, trace / points, sqrt(2 * traceOfSquare / samples) / points)
  check("energy x'Qx per point", ((4 + mass) * squares - 2 * neighbours) / count, 1, sqrt(2 / count))
  print failed ? "FAILED" : "The samples have the field's statistics."
  exit failed
}
