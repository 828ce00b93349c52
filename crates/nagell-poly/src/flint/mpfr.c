/* One real symbol for each MPFR call that mpfr.rs makes. Compiling this file checks each against the installed header.
   The argument `up` chooses the rounding: towards +infinity if it is not 0, and else towards -infinity. */

#include <stddef.h>
#include <gmp.h>
#include <mpfr.h>

#if MPFR_VERSION_MAJOR < 4
#error "nagell needs MPFR 4 or later, whose exponential integral takes negative numbers"
#endif

_Static_assert(sizeof(__mpfr_struct) == 32 && _Alignof(__mpfr_struct) == 8, "mpfr.rs holds an mpfr_t as four words");
_Static_assert(sizeof(mp_limb_t) == 8 && sizeof(long) == 8, "nagell needs 64-bit words");

#define ROUNDING (up ? MPFR_RNDU : MPFR_RNDD)
#define UNARY(name) \
    void nagell_real_##name(mpfr_ptr r, mpfr_srcptr x, int up) { mpfr_##name(r, x, ROUNDING); }
#define BINARY(name) \
    void nagell_real_##name(mpfr_ptr r, mpfr_srcptr x, mpfr_srcptr y, int up) { mpfr_##name(r, x, y, ROUNDING); }

UNARY(set)
UNARY(neg)
UNARY(sqrt)
UNARY(log)
UNARY(exp)
UNARY(atan)
UNARY(eint)
BINARY(add)
BINARY(sub)
BINARY(mul)
BINARY(div)

void nagell_real_init(mpfr_ptr r, long bits) { mpfr_init2(r, bits); }
void nagell_real_clear(mpfr_ptr r) { mpfr_clear(r); }
void nagell_real_pi(mpfr_ptr r, int up) { mpfr_const_pi(r, ROUNDING); }
void nagell_real_set_double(mpfr_ptr r, double x, int up) { mpfr_set_d(r, x, ROUNDING); }
void nagell_real_set_small(mpfr_ptr r, long n, int up) { mpfr_set_si(r, n, ROUNDING); }
void nagell_real_shift(mpfr_ptr r, mpfr_srcptr x, long n, int up) { mpfr_mul_2si(r, x, n, ROUNDING); }

/* `length` is negative for a negative integer, as in GMP. */
void nagell_real_set_integer(mpfr_ptr r, const mp_limb_t *limbs, long length, int up) {
    mpz_t n;
    mpfr_set_z(r, mpz_roinit_n(n, limbs, length), ROUNDING);
}

long nagell_real_bits(mpfr_srcptr x) { return mpfr_get_prec(x); }
int nagell_real_is_nan(mpfr_srcptr x) { return mpfr_nan_p(x); }
int nagell_real_is_finite(mpfr_srcptr x) { return mpfr_number_p(x); }
int nagell_real_sign(mpfr_srcptr x) { return mpfr_sgn(x); }
int nagell_real_compare(mpfr_srcptr x, mpfr_srcptr y) { return mpfr_cmp(x, y); }
long nagell_real_exponent(mpfr_srcptr x) { return mpfr_regular_p(x) ? mpfr_get_exp(x) : 0; }
double nagell_real_double(mpfr_srcptr x) { return mpfr_get_d(x, MPFR_RNDN); }

/* Writes the absolute value of the rounded integer, for which `limbs` must have room. */
void nagell_real_integer(mp_limb_t *limbs, mpfr_srcptr x, int up) {
    mpz_t n;
    mpz_init(n);
    mpfr_get_z(n, x, ROUNDING);
    mpz_export(limbs, NULL, -1, sizeof(mp_limb_t), 0, 0, n);
    mpz_clear(n);
}
