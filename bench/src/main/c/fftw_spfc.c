/* The speed baseline: what a researcher would write instead of using this project.
 * The BDF2 scheme (splitting 2) with PSD, in C on FFTW, -DDIM=2 or 3, odd or even N, OpenMP.
 *
 *   apt-get install libfftw3-dev
 *   gcc -DDIM=2 -O3 -march=native -ffast-math -fopenmp fftw_spfc.c -o fftw_spfc -lfftw3_omp -lfftw3 -lm
 *   (for floats, add -DSINGLE -fsingle-precision-constant and link -lfftw3f_omp -lfftw3f)
 *   OMP_NUM_THREADS=1 ./fftw_spfc IN.npy N LENGTH EPSILON DT STEPS TOLERANCE METHOD [OUT.npy]
 *
 * METHOD "published": linear first guess and the published preconditioner.
 * METHOD "tuned": cubic first guess and the mean-gradient preconditioner (see docs/numerics.md).
 * Starts with phi(-1) = phi(0). Prints one JSON line; "seconds" leaves out FFTW's planning.
 */
#include <complex.h>
#include <fftw3.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tgmath.h>

#ifdef SINGLE
typedef float real;
#define FFTW(name) fftwf_##name
#else
typedef double real;
#define FFTW(name) fftw_##name
#endif
typedef FFTW(complex) amplitude;

enum { dim = DIM, has_z = DIM == 3 };
static int n;
static long points, modes;
static real *k[3], *k2, *weight, *grad[3], *dgrad[3];
static amplitude *work;
static FFTW(plan) forward, inverse;

static void gradient(const amplitude *u, real **out) {
  for (int a = 0; a < dim; a++) {
#pragma omp parallel for simd
    for (long i = 0; i < modes; i++) work[i] = I * k[a][i] * u[i];
    FFTW(execute_dft_c2r)(inverse, work, out[a]);
  }
}

/* Makes the kx = 0 and Nyquist planes the spectrum of a real field again. */
static void symmetrize(amplitude *u) {
  long half = n / 2 + 1, rows = modes / half;
  for (long x = 0; x < half; x += n % 2 ? half : half - 1)
    for (long r = 0; r < rows; r++) {
      long m = (n - r / n) % n * n + (n - r % n) % n;
      if (m < r) continue;
      amplitude v = (u[r * half + x] + conj(u[m * half + x])) / 2;
      u[r * half + x] = v, u[m * half + x] = conj(v);
    }
}

static inline real re(amplitude a, amplitude b) {
  return creal(a) * creal(b) + cimag(a) * cimag(b);
}

int main(int argc, char **argv) {
  if (argc < 9) return fprintf(stderr, "see the head of fftw_spfc.c for usage\n"), 2;
  n = atoi(argv[2]);
  double length = atof(argv[3]);
  real eps = atof(argv[4]), dt = atof(argv[5]), tol = atof(argv[7]);
  real A = eps * eps / 16;
  int steps = atoi(argv[6]), tuned = !strcmp(argv[8], "tuned"), half = n / 2 + 1;
  points = dim == 2 ? (long)n * n : (long)n * n * n, modes = points / n * half;

  k2 = FFTW(alloc_real)(modes), weight = FFTW(alloc_real)(modes), work = FFTW(alloc_complex)(modes);
  for (int a = 0; a < dim; a++) {
    k[a] = FFTW(alloc_real)(modes);
    grad[a] = FFTW(alloc_real)(points), dgrad[a] = FFTW(alloc_real)(points);
    memset(dgrad[a], 0, points * sizeof(real));
  }
  amplitude *past[4], *u = FFTW(alloc_complex)(modes), *rhs = FFTW(alloc_complex)(modes),
                         *d = FFTW(alloc_complex)(modes);
  for (int j = 0; j < 4; j++) past[j] = FFTW(alloc_complex)(modes);
  real *M = FFTW(alloc_real)(modes), *invk2 = FFTW(alloc_real)(modes);
  for (long i = 0; i < modes; i++) {
    long index[3] = {i % half, i / half % n, i / half / n};
    k2[i] = 0;
    for (int a = 0; a < dim; a++) {
      double wave = 2 * M_PI / length * (2 * index[a] > n ? index[a] - n : index[a]);
      k2[i] += wave * wave, k[a][i] = 2 * index[a] == n ? 0 : wave;
    }
    weight[i] = index[0] == 0 || 2 * index[0] == n ? 1 : 2;
    invk2[i] = i ? 1 / k2[i] : 0;
    M[i] = 1.5 * invk2[i] + dt * (1 - k2[i]) * (1 - k2[i]) + A * dt * dt * k2[i];
  }
  FFTW(init_threads)(), FFTW(plan_with_nthreads)(omp_get_max_threads());
  int shape[3] = {n, n, n};
  forward = FFTW(plan_dft_r2c)(dim, shape, grad[0], work, FFTW_MEASURE);
  inverse = FFTW(plan_dft_c2r)(dim, shape, work, grad[0], FFTW_MEASURE);

  unsigned char header[65546];
  FILE *in = fopen(argv[1], "rb");
  if (!in || fread(header, 1, 10, in) != 10) return perror(argv[1]), 1;
  size_t rest = header[8] | header[9] << 8;
  double *field = malloc(8 * points);
  if (fread(header + 10, 1, rest, in) != rest || fread(field, 8, points, in) != (size_t)points)
    return fprintf(stderr, "%s: too short for this grid\n", argv[1]), 1;
  for (long i = 0; i < points; i++) grad[0][i] = field[i];
  FFTW(execute)(forward);
  for (int j = 0; j < 4; j++)
    for (long i = 0; i < modes; i++) past[j][i] = work[i] / points;

  real *gx = grad[0], *gy = grad[1], *gz = grad[2], *dx = dgrad[0], *dy = dgrad[1], *dz = dgrad[2];
  long evaluations = 0;
  double started = omp_get_wtime();
  for (int step = 0; step < steps; step++) {
    amplitude *p = past[0], *q = past[1], *r = past[2], *s = past[3];
    int cubic = tuned && step >= 4;
    real size = 0;
#pragma omp parallel for simd reduction(+ : size)
    for (long i = 0; i < modes; i++) {
      rhs[i] = invk2[i] * (2 * p[i] - 0.5 * q[i]) + dt * eps * (2 * p[i] - q[i]) + A * dt * dt * k2[i] * p[i];
      u[i] = cubic ? 4 * (p[i] + r[i]) - 6 * q[i] - s[i] : 2 * p[i] - q[i];
      size += i ? weight[i] * re(p[i], p[i]) : 0;
    }
    u[0] = p[0];
    gradient(u, grad);
    for (real alpha = 0;;) {
      real mean = 0;
#pragma omp parallel for simd reduction(+ : mean)
      for (long i = 0; i < points; i++) {
        real x = gx[i] += alpha * dx[i], y = gy[i] += alpha * dy[i], z = has_z ? gz[i] += alpha * dz[i] : 0;
        real g2 = x * x + y * y + z * z;
        dx[i] = g2 * x, dy[i] = g2 * y, mean += g2;
        if (has_z) dz[i] = g2 * z;
      }
      for (int a = 0; a < dim; a++) {
        FFTW(execute_dft_r2c)(forward, dgrad[a], work);
#pragma omp parallel for simd
        for (long i = 0; i < modes; i++) d[i] = (a ? d[i] : rhs[i] - M[i] * u[i]) + dt / points * k[a][i] * I * work[i];
      }
      real c = tuned ? (dim + 2.0) / dim * mean / points : 1, c0 = 0, c1 = 0, c2 = 0, c3 = 0, norm = 0;
      d[0] = 0, evaluations++;
#pragma omp parallel for simd reduction(+ : c0, c1, norm)
      for (long i = 0; i < modes; i++) {
        real symbol = M[i] + dt * c * k2[i];
        d[i] *= 1 / symbol;
        real square = weight[i] * re(d[i], d[i]);
        norm += square, c0 -= symbol * square, c1 += M[i] * square;
      }
      int done = norm <= tol * tol * size;
      alpha = 1;
      if (!done) {
        gradient(d, dgrad);
        real quadratic = 0;
#pragma omp parallel for simd reduction(+ : quadratic, c2, c3)
        for (long i = 0; i < points; i++) {
          real z = has_z ? gz[i] : 0, w = has_z ? dz[i] : 0;
          real gg = gx[i] * gx[i] + gy[i] * gy[i] + z * z, gd = gx[i] * dx[i] + gy[i] * dy[i] + z * w,
                 dd = dx[i] * dx[i] + dy[i] * dy[i] + w * w;
          quadratic += 2 * gd * gd + gg * dd, c2 += 3 * gd * dd, c3 += dd * dd;
        }
        c1 += dt * quadratic / points, c2 *= dt / points, c3 *= dt / points, alpha = -c0 / c1;
        for (int j = 0; j < 100; j++) {
          real change = (((c3 * alpha + c2) * alpha + c1) * alpha + c0) / ((3 * c3 * alpha + 2 * c2) * alpha + c1);
          alpha -= change;
          if (fabs(change) < (sizeof(real) == 4 ? 1e-6 : 1e-14) * fabs(alpha)) break;
        }
      }
#pragma omp parallel for simd
      for (long i = 0; i < modes; i++) u[i] += alpha * d[i];
      if (done) break;
      if (evaluations > 5000L * (step + 1)) return fprintf(stderr, "no convergence\n"), 1;
    }
    symmetrize(u);
    past[3] = r, past[2] = q, past[1] = p, past[0] = u, u = s;
  }
  double seconds = omp_get_wtime() - started, energy = 0;

  gradient(past[0], grad);
  for (long i = 0; i < points; i++) energy += pow(gx[i] * gx[i] + gy[i] * gy[i] + (has_z ? gz[i] * gz[i] : 0), 2) / 4 / points;
  for (long i = 0; i < modes; i++) energy += weight[i] * ((1 - k2[i]) * (1 - k2[i]) - eps) / 2 * re(past[0][i], past[0][i]);
  printf("{\"seconds\": %.4f, \"evaluations\": %ld, \"energy\": %.15g}\n", seconds, evaluations, energy * pow(length, dim));
  if (argc > 9) {
    memcpy(work, past[0], modes * sizeof *work);
    FFTW(execute)(inverse);
    for (long i = 0; i < points; i++) field[i] = grad[0][i];
    FILE *out = fopen(argv[9], "wb");
    if (!out) return perror(argv[9]), 1;
    fwrite(header, 1, 10 + rest, out), fwrite(field, 8, points, out), fclose(out);
  }
}
