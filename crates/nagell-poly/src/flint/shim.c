/* One real symbol for each FLINT call that the Rust wrapper makes. Many of them are inline or macros, and
   differ between 2.9 and 3.x; compiling this file checks each against the installed headers. */

#define _GNU_SOURCE
#include <errno.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif
#include <gmp.h>
#include <flint/flint.h>
#include <flint/fmpz.h>
#include <flint/fmpz_factor.h>
#include <flint/fmpz_mod_mpoly.h>
#include <flint/fmpz_mod_mpoly_factor.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_vec.h>
#include <flint/fq_nmod.h>
#include <flint/fq_nmod_mpoly.h>
#include <flint/fq_nmod_mpoly_factor.h>
#include <flint/mpoly.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_vec.h>
#include <flint/nmod.h>
#include <flint/ulong_extras.h>

#if __FLINT_RELEASE < 20900
#error "nagell needs FLINT 2.9 or later"
#endif

_Static_assert(sizeof(slong) == 8 && sizeof(fmpz) == 8, "nagell needs 64-bit words");
_Static_assert(COEFF_MAX == (WORD(1) << 62) - 1, "the wrapper reads and makes small integers itself");
_Static_assert(sizeof(fmpz_mpoly_struct) == 40, "mpoly.rs mirrors fmpz_mpoly_struct");
_Static_assert(offsetof(fmpz_mpoly_struct, coeffs) == 0 && offsetof(fmpz_mpoly_struct, exps) == 8, "mpoly.rs reads the terms");
_Static_assert(offsetof(fmpz_mpoly_struct, length) == 24 && offsetof(fmpz_mpoly_struct, bits) == 32, "mpoly.rs reads the sizes");

typedef fmpz_mpoly_struct P;
typedef fmpz_mpoly_ctx_struct C;
typedef fmpz_mpoly_factor_struct F;
typedef fmpz_mod_mpoly_ctx_struct M;

/* FLINT aborts on some valid input, and when memory runs out. Inside GUARDED such an abort comes back as a
   failure, and leaks what that one call held. Any other abort stays one. */
static _Thread_local jmp_buf *way_back;
static int owns_the_process;
static _Thread_local int ends_with_the_process;

/* In C23 the mark is an attribute, which must stand first. */
FLINT_NORETURN static void come_back(void) {
    if (way_back && !(owns_the_process && errno == ENOMEM)) longjmp(*way_back, 1);
    abort();
}

/* FLINT prints its last words on C's standard output. While any call is guarded, a stream stands in for that
   which drops what a guarded thread writes, and passes on the rest. */
static pthread_mutex_t stream_lock = PTHREAD_MUTEX_INITIALIZER;
static FILE *true_stdout, *filter;
static int guarded_calls;

static ssize_t write_unless_guarded(void *cookie, const char *bytes, size_t count) {
    (void) cookie;
    return way_back || owns_the_process ? count : fwrite(bytes, 1, count, true_stdout);
}
#ifdef __APPLE__
static int write_short(void *cookie, const char *bytes, int count) { return write_unless_guarded(cookie, bytes, count); }
#endif

static void lock_stream(void) { pthread_mutex_lock(&stream_lock); }
static void unlock_stream(void) { pthread_mutex_unlock(&stream_lock); }
static void unlock_stream_in_child(void) {
    if (guarded_calls && filter) stdout = true_stdout;
    guarded_calls = 0;
    unlock_stream();
}

static void prepare_guards(void) {
    flint_set_abort(come_back);
    pthread_atfork(lock_stream, unlock_stream, unlock_stream_in_child);
#if defined(__APPLE__)
    filter = fwopen(NULL, write_short);
#elif defined(__GLIBC__)
    filter = fopencookie(NULL, "w", (cookie_io_functions_t) {.write = write_unless_guarded});
#endif
    if (filter) setvbuf(filter, NULL, _IONBF, 0);
}

/* Counts a guarded call in, with 1, or out, with -1. */
static void count_guard(int step) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, prepare_guards);
    lock_stream();
#if defined(__APPLE__) || defined(__GLIBC__)
    if (filter && guarded_calls == 0) true_stdout = stdout, stdout = filter;
    if (filter && guarded_calls + step == 0) stdout = true_stdout;
#endif
    guarded_calls += step;
    unlock_stream();
}

/* Sets `done`, which must be volatile, to the value of a call, or to 0 if it aborts. */
#define GUARDED(done, call) do { \
    jmp_buf here; \
    count_guard(1), errno = 0, done = 0; \
    if (!setjmp(here)) way_back = &here, done = (call); \
    way_back = NULL, count_guard(-1); \
} while (0)

/* FLINT, GMP and Rust all abort when an allocation fails, with errno still saying so. */
static void exit_if_out_of_memory(int signal_number) {
    static const char message[] = "error: the memory ran out\nhint: give parameters values with --set, or lower --max-terms\n";
    if (errno == ENOMEM && write(STDERR_FILENO, message, sizeof message - 1) > 0) _exit(4);
    signal(signal_number, SIG_DFL);
}

void nagell_own_the_process(void) {
    owns_the_process = ends_with_the_process = 1;
    count_guard(1);
    signal(SIGABRT, exit_if_out_of_memory);
#ifdef __GLIBC__
    /* Long polynomials come and go, and memory that is given back to the kernel must be cleared again for the next. */
    mallopt(M_MMAP_THRESHOLD, 32 << 20), mallopt(M_TRIM_THRESHOLD, 256 << 20);
#endif
}

C *nagell_context(slong variables) {
    C *c = flint_malloc(sizeof(C));
    fmpz_mpoly_ctx_init(c, variables, ORD_LEX);
    return c;
}
/* Freeing the caches is wasted work if the whole process is about to end. */
void nagell_thread_done(void) { if (!ends_with_the_process) flint_cleanup(); }

void nagell_int_clear(fmpz *n) { fmpz_clear(n); }
void nagell_int_set(fmpz *n, const ulong *limbs, slong length, int negative) {
    fmpz_set_ui_array(n, limbs, length);
    if (negative) fmpz_neg(n, n);
}
slong nagell_int_limbs(const fmpz *n) { return fmpz_size(n); }
int nagell_int_get(ulong *limbs, slong length, fmpz *n) {
    int sign = fmpz_sgn(n);
    fmpz_abs(n, n);
    fmpz_get_ui_array(limbs, length, n);
    return sign;
}
int nagell_int_is_probable_prime(const fmpz *n) { return fmpz_is_probabprime(n); }
int nagell_int_is_proved_prime(const fmpz *n) { return fmpz_is_prime(n) == 1; }
/* No composite word passes this test, which unlike n_is_prime needs no table to be built first. */
int nagell_word_is_prime(ulong n) { return n < 4 ? n > 1 : n % 2 && (n == 5 || n == 7 || (n % 3 && n % 5 && n % 7 && n_is_probabprime_BPSW(n))); }
int nagell_int_perfect_power(fmpz *root, const fmpz *n) { return fmpz_is_perfect_power(root, n); }

/* Pollard's rho with Brent's cycle finding. FLINT's is not used because its steps differ between
   versions, and so would the numbers that it gives up on. The divisor is 1 if none shows. */
void nagell_int_rho(fmpz *divisor, const fmpz *number, ulong steps) {
    mpz_t n, anchor, x, product, next;
    mpz_inits(n, next, NULL);
    fmpz_get_mpz(n, number);
    mpz_init_set_ui(anchor, 2), mpz_init_set_ui(x, 2), mpz_init_set_ui(product, 1);
    fmpz_one(divisor);
    for (ulong step = 1; step <= steps && fmpz_is_one(divisor); step++) {
        mpz_mul(next, x, x), mpz_add_ui(next, next, 1), mpz_tdiv_r(x, next, n);
        mpz_sub(next, x, anchor), mpz_mul(next, next, product), mpz_tdiv_r(next, next, n);
        int is_spent = !mpz_sgn(next);
        if (!is_spent) mpz_swap(product, next);
        if (is_spent || step % 64 == 0) {
            mpz_gcd(next, product, n);
            fmpz_set_mpz(divisor, next);
        }
        if (is_spent) break;
        if (!(step & (step - 1))) mpz_set(anchor, x);
    }
    mpz_clears(n, anchor, x, product, next, NULL);
}

/* With the exponents as wide as a product has them, so that operands need not be repacked. */
void nagell_init(P *a, const C *c) { fmpz_mpoly_init3(a, 0, mpoly_fix_bits(MPOLY_MIN_BITS, c->minfo), c); }
void nagell_clear(P *a, const C *c) { fmpz_mpoly_clear(a, c); }
void nagell_set(P *a, const P *b, const C *c) { fmpz_mpoly_set(a, b, c); }
void nagell_neg(P *a, const P *b, const C *c) { fmpz_mpoly_neg(a, b, c); }
void nagell_term_content(P *a, const P *b, const C *c) { fmpz_mpoly_term_content(a, b, c); }
int nagell_equal(const P *a, const P *b, const C *c) { return fmpz_mpoly_equal(a, b, c); }
int nagell_is_constant(const P *a, const C *c) { return fmpz_mpoly_is_fmpz(a, c); }
int nagell_is_one(const P *a, const C *c) { return fmpz_mpoly_is_one(a, c); }
int nagell_is_negative(const P *a) { return a->length && fmpz_sgn(a->coeffs) < 0; }
slong nagell_max_bits(const P *a) {
    slong bits = _fmpz_vec_max_bits(a->coeffs, a->length);
    return FLINT_ABS(bits);
}
/* FLINT's own function goes through big integers, which is slower. `out` must start as zeros. */
void nagell_degrees(slong *out, const P *a, const C *c) {
    if (a->bits > 32) {
        fmpz_mpoly_degrees_si(out, a, c);
        return;
    }
    slong words = mpoly_words_per_exp(a->bits, c->minfo), v = fmpz_mpoly_ctx_nvars(c);
    ulong tops = mpoly_overflow_mask_sp(a->bits), most[words];
    mpoly_monomial_zero(most, words);
    for (slong i = 0; i < a->length; i++) mpoly_monomial_max(most, most, a->exps + i * words, a->bits, words, tops);
    for (slong k = 0; k < words; k++)
        for (ulong shift = 0; v && shift + a->bits <= FLINT_BITS; shift += a->bits)
            out[--v] = most[k] >> shift & ((UWORD(1) << a->bits) - 1);
}
slong nagell_total_degree(const P *a, const C *c) {
    if (a->bits > 32) return fmpz_mpoly_total_degree_si(a, c);
    slong words = mpoly_words_per_exp(a->bits, c->minfo), most = 0;
    for (slong i = 0; i < a->length; i++) {
        slong sum = 0;
        for (slong k = 0; k < words; k++)
            for (ulong word = a->exps[i * words + k]; word; word >>= a->bits) sum += word & ((UWORD(1) << a->bits) - 1);
        most = FLINT_MAX(most, sum);
    }
    return most;
}

int nagell_add(P *a, const P *x, const P *y, const C *c) { fmpz_mpoly_add(a, x, y, c); return 1; }
int nagell_sub(P *a, const P *x, const P *y, const C *c) { fmpz_mpoly_sub(a, x, y, c); return 1; }
int nagell_mul(P *a, const P *x, const P *y, const C *c) {
    if (fmpz_mpoly_is_fmpz(x, c) && x->length) fmpz_mpoly_scalar_mul_fmpz(a, y, x->coeffs, c);
    else if (fmpz_mpoly_is_fmpz(y, c) && y->length) fmpz_mpoly_scalar_mul_fmpz(a, x, y->coeffs, c);
    else fmpz_mpoly_mul(a, x, y, c);
    return 1;
}
/* Terms in order, from one word each: the exponents in mixed radix, which are used up, and a small coefficient.
   The output must be new. */
void nagell_unpack(P *a, ulong *keys, const slong *coefficients, slong length, const ulong *radices, const C *c) {
    slong n = fmpz_mpoly_ctx_nvars(c);
    ulong e[n];
    for (slong v = 0; v < n; v++) e[v] = radices[v] - 1;
    flint_bitcnt_t bits = mpoly_fix_bits(mpoly_exp_bits_required_ui(e, c->minfo), c->minfo);
    slong words = mpoly_words_per_exp(bits, c->minfo);
    fmpz_mpoly_fit_length_reset_bits(a, length, bits, c);
    if (length) memcpy(a->coeffs, coefficients, length * sizeof(fmpz));
    if (length) memset(a->exps, 0, length * words * sizeof(ulong));
    /* Several digits that lie in one word are taken at once, through a table. */
    for (slong v = n - 1, word, shift; v >= 0;) {
        ulong table[1024] = {0}, size = 1;
        mpoly_gen_offset_shift_sp(&word, &shift, v, bits, c->minfo);
        if (radices[v] > 1024) {
            for (slong i = 0; i < length; i++) a->exps[i * words + word] |= keys[i] % radices[v] << shift, keys[i] /= radices[v];
            v--;
            continue;
        }
        for (; v >= 0 && shift + bits <= FLINT_BITS && size * radices[v] <= 1024; size *= radices[v--], shift += bits)
            for (ulong k = size; k < size * radices[v]; k++) table[k] = table[k - size] + (UWORD(1) << shift);
        /* A product by the reciprocal is far quicker than a division, and gives the quotient or one less. */
        for (ulong i = 0, reciprocal = UWORD_MAX / size, quotient, low; i < (ulong) length; i++) {
            umul_ppmm(quotient, low, keys[i], reciprocal);
            low = keys[i] - quotient * size;
            ulong is_short = low >= size;
            a->exps[i * words + word] |= table[low - is_short * size], keys[i] = quotient + is_short;
        }
    }
    _fmpz_mpoly_set_length(a, length, c);
}
/* Sets a = x/y for a divisor y of one term, and returns whether y divides x. FLINT would pass each term through a heap.
   Here y's exponents are packed as those of x are, so that one subtraction divides a word of exponents. */
static int divides_by_term(P *a, const P *x, const P *y, const C *c) {
    slong words = mpoly_words_per_exp(x->bits, c->minfo);
    ulong divisor[words], guards = mpoly_overflow_mask_sp(x->bits), borrows = 0;
    if (!mpoly_repack_monomials(divisor, x->bits, y->exps, y->bits, 1, c->minfo)) return 0;
    for (slong i = 0; i < x->length; i++)
        for (slong k = 0; k < words; k++) borrows |= x->exps[i * words + k] - divisor[k];
    if (borrows & guards) return 0;
    if (!fmpz_is_one(y->coeffs))
        for (slong i = 0; i < x->length; i++)
            if (!fmpz_divisible(x->coeffs + i, y->coeffs)) return 0;
    fmpz_mpoly_fit_length_reset_bits(a, x->length, x->bits, c);
    _fmpz_vec_scalar_divexact_fmpz(a->coeffs, x->coeffs, x->length, y->coeffs);
    for (slong i = 0; i < x->length; i++) mpoly_monomial_sub(a->exps + i * words, x->exps + i * words, divisor, words);
    _fmpz_mpoly_set_length(a, x->length, c);
    return 1;
}
int nagell_divides(P *a, const P *x, const P *y, const C *c) {
    if (fmpz_mpoly_is_fmpz(y, c)) return fmpz_mpoly_scalar_divides_fmpz(a, x, y->coeffs, c);
    if (y->length == 1 && x->length && x->bits <= FLINT_BITS) return divides_by_term(a, x, y, c);
    return fmpz_mpoly_divides(a, x, y, c);
}
int nagell_remainder(P *a, const P *x, const P *y, const C *c) {
    fmpz_mpoly_t quotient;
    fmpz_mpoly_init(quotient, c);
    fmpz_mpoly_divrem(quotient, a, x, y, c);
    fmpz_mpoly_clear(quotient, c);
    return 1;
}
int nagell_gcd(P *a, const P *x, const P *y, const C *c) {
    if (x->length < 2 || y->length < 2) return fmpz_mpoly_gcd(a, x, y, c);
    volatile int done;
    GUARDED(done, fmpz_mpoly_gcd(a, x, y, c));
    /* What an abort left half written is not freed. */
    if (!done) fmpz_mpoly_init(a, c);
    return done;
}
int nagell_sqrt(P *a, const P *x, const C *c) { return fmpz_mpoly_sqrt(a, x, c); }
int nagell_power(P *a, const P *x, ulong n, const C *c) { return fmpz_mpoly_pow_ui(a, x, n, c); }
void nagell_derivative(P *a, const P *x, slong v, const C *c) { fmpz_mpoly_derivative(a, x, v, c); }
/* Neighbouring terms share their first variables, whose powers are multiplied once. */
ulong nagell_evaluate_mod(const P *a, const ulong *at, ulong modulus, const C *c) {
    nmod_t mod;
    nmod_init(&mod, modulus);
    if (a->bits > 32) return fmpz_mpoly_evaluate_all_nmod(a, at, c, mod);
    slong n = fmpz_mpoly_ctx_nvars(c), words = mpoly_words_per_exp(a->bits, c->minfo), fields = FLINT_BITS / a->bits;
    ulong sum = 0, field = (UWORD(1) << a->bits) - 1, products[n + 1];
    products[n] = 1;
    for (slong i = 0; i < a->length; i++) {
        const ulong *e = a->exps + i * words;
        /* Variable v is field n - 1 - v. */
        slong word = words - 1;
        while (i && e[word] == e[word - words]) word--;
        slong place = FLINT_MIN(fields, n - word * fields) - 1;
        while (i && !((e[word] ^ e[word - words]) >> place * a->bits)) place--;
        for (slong k = word * fields + place; k >= 0; k--) {
            ulong exponent = e[word] >> place * a->bits & field, product = products[k + 1];
            if (exponent > 4) product = nmod_mul(product, nmod_pow_ui(at[n - 1 - k], exponent, mod), mod);
            else while (exponent--) product = nmod_mul(product, at[n - 1 - k], mod);
            products[k] = product;
            if (!place--) place = fields - 1, word--;
        }
        ulong coefficient;
        if (COEFF_IS_MPZ(a->coeffs[i])) coefficient = fmpz_fdiv_ui(a->coeffs + i, modulus);
        else NMOD_RED(coefficient, (ulong) FLINT_ABS(a->coeffs[i]), mod);
        ulong term = nmod_mul(coefficient, products[0], mod);
        sum = !COEFF_IS_MPZ(a->coeffs[i]) && a->coeffs[i] < 0 ? nmod_sub(sum, term, mod) : nmod_add(sum, term, mod);
    }
    return sum;
}

/* The words of a packed monomial, and in `mask` the bits of some variables. Exponents fit in a word. */
slong nagell_words(const P *a, const C *c) { return mpoly_words_per_exp(a->bits, c->minfo); }
void nagell_mask(ulong *mask, const P *a, slong variable, const C *c) {
    slong word, shift;
    mpoly_gen_offset_shift_sp(&word, &shift, variable, a->bits, c->minfo);
    mask[word] |= -UWORD(1) >> (FLINT_BITS - a->bits) << shift;
}
/* Copies some terms, which agree in the masked variables, with those variables removed. */
void nagell_gather(P *out, const P *a, const ulong *indices, slong length, const ulong *mask, const C *c) {
    slong words = nagell_words(a, c);
    fmpz_mpoly_fit_length_reset_bits(out, length, a->bits, c);
    for (slong i = 0; i < length; i++) {
        fmpz_set(out->coeffs + i, a->coeffs + indices[i]);
        for (slong k = 0; k < words; k++) out->exps[i * words + k] = a->exps[indices[i] * words + k] & ~mask[k];
    }
    _fmpz_mpoly_set_length(out, length, c);
}

void nagell_term_exponents(ulong *out, const P *a, slong i, const C *c) { fmpz_mpoly_get_term_exp_ui(out, a, i, c); }
void nagell_term_coefficient(fmpz *n, const P *a, slong i) { fmpz_set(n, a->coeffs + i); }
void nagell_push(P *a, const fmpz *n, const ulong *e, const C *c) { fmpz_mpoly_push_term_fmpz_ui(a, n, e, c); }
void nagell_push_copy(P *a, const P *from, slong i, const ulong *e, const C *c) {
    fmpz_mpoly_push_term_fmpz_ui(a, from->coeffs + i, e, c);
}
void nagell_tidy(P *a, const C *c) {
    if (!mpoly_monomials_inorder_test(a->exps, a->length, a->bits, c->minfo)) fmpz_mpoly_sort_terms(a, c);
    fmpz_mpoly_combine_like_terms(a, c);
}

/* Modulo a prime, a polynomial is held over the integers, with balanced coefficients. */
void nagell_balance(P *a, const C *c, const fmpz *prime) {
    _fmpz_vec_scalar_smod_fmpz(a->coeffs, a->coeffs, a->length, prime);
    fmpz_mpoly_combine_like_terms(a, c);
}
static void to_modular(fmpz_mod_mpoly_t out, const P *a, const C *c, const M *m) {
    ulong *e = flint_malloc(fmpz_mpoly_ctx_nvars(c) * sizeof(ulong));
    fmpz_mod_mpoly_init(out, m);
    for (slong i = 0; i < a->length; i++) {
        fmpz_mpoly_get_term_exp_ui(e, a, i, c);
        fmpz_mod_mpoly_push_term_fmpz_ui(out, a->coeffs + i, e, m);
    }
    flint_free(e);
}
static void from_modular(P *out, const fmpz_mod_mpoly_t a, const C *c, const M *m) {
    ulong *e = flint_malloc(fmpz_mpoly_ctx_nvars(c) * sizeof(ulong));
    for (slong i = 0; i < a->length; i++) {
        fmpz_mod_mpoly_get_term_exp_ui(e, a, i, m);
        fmpz_mpoly_push_term_fmpz_ui(out, a->coeffs + i, e, c);
    }
    nagell_balance(out, c, fmpz_mod_mpoly_ctx_modulus(m));
    flint_free(e);
}
static int divides_or_gcd(P *a, const P *x, const P *y, int is_gcd, const C *c, const M *m) {
    fmpz_mod_mpoly_t left, right, out;
    to_modular(left, x, c, m), to_modular(right, y, c, m), fmpz_mod_mpoly_init(out, m);
    int done = is_gcd ? fmpz_mod_mpoly_gcd(out, left, right, m) : fmpz_mod_mpoly_divides(out, left, right, m);
    if (done) from_modular(a, out, c, m);
    fmpz_mod_mpoly_clear(left, m), fmpz_mod_mpoly_clear(right, m), fmpz_mod_mpoly_clear(out, m);
    return done;
}
int nagell_modular_divides_or_gcd(P *a, const P *x, const P *y, int is_gcd, const C *c, const fmpz *prime) {
    volatile int done;
    M m;
    fmpz_mod_mpoly_ctx_init(&m, fmpz_mpoly_ctx_nvars(c), ORD_LEX, prime);
    if (is_gcd) GUARDED(done, divides_or_gcd(a, x, y, 1, c, &m));
    else done = divides_or_gcd(a, x, y, 0, c, &m);
    fmpz_mod_mpoly_ctx_clear(&m);
    return done;
}

static int factor_modular(F *f, const P *a, const C *c, const M *m) {
    fmpz_mod_mpoly_t image;
    fmpz_mod_mpoly_factor_t found;
    to_modular(image, a, c, m), fmpz_mod_mpoly_factor_init(found, m);
    int done = fmpz_mod_mpoly_factor(found, image, m);
    for (slong i = 0; done && i < found->num; i++) {
        fmpz_mpoly_factor_fit_length(f, i + 1, c);
        from_modular(f->poly + i, found->poly + i, c, m);
        fmpz_set(f->exp + i, found->exp + i);
        f->num = i + 1;
    }
    fmpz_mod_mpoly_factor_clear(found, m), fmpz_mod_mpoly_clear(image, m);
    return done;
}

/* Over the field whose generator is the last variable, with this relation in it alone. The prime is one word. */
static int factor_over_extension(F *f, const P *a, const P *relation, const C *c, const M *m) {
    slong last = fmpz_mpoly_ctx_nvars(c) - 1;
    ulong p = fmpz_get_ui(fmpz_mod_mpoly_ctx_modulus(m)), *e = flint_malloc((last + 1) * sizeof(ulong));
    nmod_poly_t element;
    fq_nmod_ctx_t field;
    fq_nmod_mpoly_ctx_t ring;
    fq_nmod_mpoly_t image;
    fq_nmod_mpoly_factor_t found;
    nmod_poly_init(element, p);
    for (slong i = 0; i < relation->length; i++)
        nmod_poly_set_coeff_ui(element, fmpz_mpoly_get_term_var_exp_si(relation, i, last, c), fmpz_fdiv_ui(relation->coeffs + i, p));
    fq_nmod_ctx_init_modulus(field, element, "g");
    fq_nmod_mpoly_ctx_init(ring, last, ORD_LEX, field);
    fq_nmod_mpoly_init(image, ring), fq_nmod_mpoly_factor_init(found, ring);
    for (slong i = 0; i < a->length; i++) {
        fmpz_mpoly_get_term_exp_ui(e, a, i, c);
        nmod_poly_zero(element), nmod_poly_set_coeff_ui(element, e[last], fmpz_fdiv_ui(a->coeffs + i, p));
        fq_nmod_mpoly_push_term_fq_nmod_ui(image, element, e, ring);
    }
    fq_nmod_mpoly_combine_like_terms(image, ring);
    int done = fq_nmod_mpoly_factor(found, image, ring);
    for (slong i = 0; done && i < found->num; i++) {
        fmpz_mpoly_factor_fit_length(f, i + 1, c);
        for (slong j = 0; j < found->poly[i].length; j++) {
            fq_nmod_mpoly_get_term_exp_ui(e, found->poly + i, j, ring);
            fq_nmod_mpoly_get_term_coeff_fq_nmod(element, found->poly + i, j, ring);
            for (e[last] = element->length; e[last]--;)
                fmpz_mpoly_push_term_ui_ui(f->poly + i, element->coeffs[e[last]], e, c);
        }
        nagell_balance(f->poly + i, c, fmpz_mod_mpoly_ctx_modulus(m));
        fmpz_set(f->exp + i, found->exp + i);
        f->num = i + 1;
    }
    fq_nmod_mpoly_factor_clear(found, ring), fq_nmod_mpoly_clear(image, ring), fq_nmod_mpoly_ctx_clear(ring);
    fq_nmod_ctx_clear(field), nmod_poly_clear(element), flint_free(e);
    return done;
}

/* For a short polynomial in one variable, FLINT's general factoring spends most of its time on changing the representation. */
static int factor_over_integers(F *f, const P *a, const C *c) {
    const slong most_degree = 32, count = fmpz_mpoly_ctx_nvars(c);
    if (a->length < 2 || a->length > most_degree + 1) return fmpz_mpoly_factor(f, a, c);
    slong variable = 0;
    while (variable < count && !fmpz_mpoly_is_fmpz_poly(a, variable, c)) variable++;
    if (variable == count || fmpz_mpoly_degree_si(a, variable, c) > most_degree) return fmpz_mpoly_factor(f, a, c);
    fmpz_poly_t dense;
    fmpz_poly_factor_t found;
    fmpz_poly_init(dense), fmpz_poly_factor_init(found);
    int done = fmpz_mpoly_get_fmpz_poly(dense, a, variable, c);
    if (done) fmpz_poly_factor(found, dense);
    fmpz_mpoly_factor_fit_length(f, found->num, c);
    for (f->num = 0; f->num < found->num; f->num++) {
        fmpz_mpoly_set_fmpz_poly(f->poly + f->num, found->p + f->num, variable, c);
        fmpz_set_si(f->exp + f->num, found->exp[f->num]);
    }
    fmpz_poly_factor_clear(found), fmpz_poly_clear(dense);
    return done;
}

F *nagell_factor(const P *a, const P *relation, const C *c, const fmpz *prime) {
    volatile int done;
    F *volatile f = flint_malloc(sizeof(F));
    M m;
    fmpz_mpoly_factor_init(f, c);
    if (prime) fmpz_mod_mpoly_ctx_init(&m, fmpz_mpoly_ctx_nvars(c), ORD_LEX, prime);
    GUARDED(done, relation ? factor_over_extension(f, a, relation, c, &m)
                  : prime  ? factor_modular(f, a, c, &m)
                           : factor_over_integers(f, a, c));
    if (prime) fmpz_mod_mpoly_ctx_clear(&m);
    if (done) return f;
    /* What an abort left half written is not freed. */
    flint_free(f);
    return NULL;
}

slong nagell_factor_count(const F *f) { return f->num; }
slong nagell_factor_take(P *a, F *f, slong i, const C *c) {
    fmpz_mpoly_swap(a, f->poly + i, c);
    return fmpz_get_si(f->exp + i);
}
void nagell_factor_free(F *f, const C *c) {
    fmpz_mpoly_factor_clear(f, c);
    flint_free(f);
}
