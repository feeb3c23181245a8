# Compares a complex vector (real and imaginary part on each line) with the point source, or with
# sign(H) times that source for the free field. Row 2 (x + n y) + s is spin s at the point (x, y).

# At momentum (p, q), H maps spin 0 to (m, sin q - i sin p) with m = 1 - cos p - cos q. As H^2 is a
# multiple of the identity there, sign(H) maps it to that vector normalised.
function fourier(x, y, spin,    i, j, p, q, m, a, b, scale, phase) {
  for (i = 0; i < n; i++) {
    for (j = 0; j < n; j++) {
      p = 2 * pi * i / n
      q = 2 * pi * j / n
      m = 1 - cos(p) - cos(q)
      a = spin ? sin(q) : m
      b = spin ? -sin(p) : 0
      scale = n * n * sqrt(m ^ 2 + sin(p) ^ 2 + sin(q) ^ 2)
      phase = p * x + q * y
      re += (a * cos(phase) - b * sin(phase)) / scale
      im += (a * sin(phase) + b * cos(phase)) / scale
    }
  }
}

BEGIN { pi = atan2(0, -1) }

NR > 1 {
  row = NR - 2
  re = im = 0
  if (expect == "fourier") fourier(int(row / 2) % n, int(row / (2 * n)), row % 2)
  else re = row == 0
  squares += ($1 - re) ^ 2 + ($2 - im) ^ 2
}

# The expected vector has norm 1, and each of at most two solves may be off by 1e-10.
END {
  failed = NR != 2 * n * n + 1 || !(sqrt(squares) <= 2e-10)
  printf "distance from the expected vector: %.1e%s\n", sqrt(squares), failed ? ", FAILED" : ""
  exit failed
}
