#ifndef __CHOLERA_MATH_H
#define __CHOLERA_MATH_H

typedef float float_t;
typedef double double_t;

#define HUGE_VAL (__builtin_huge_val())
#define HUGE_VALF (__builtin_huge_valf())
#define HUGE_VALL (__builtin_huge_vall())
#define INFINITY (__builtin_inff())
#define NAN (__builtin_nanf(""))

#define FP_NAN 0
#define FP_INFINITE 1
#define FP_ZERO 2
#define FP_SUBNORMAL 3
#define FP_NORMAL 4
#define FP_ILOGB0 (-__INT_MAX__ - 1)
#define FP_ILOGBNAN (-__INT_MAX__ - 1)

#define MATH_ERRNO 1
#define MATH_ERREXCEPT 2
#define math_errhandling MATH_ERRNO

#define fpclassify(x) __builtin_fpclassify(FP_NAN, FP_INFINITE, FP_NORMAL, FP_SUBNORMAL, FP_ZERO, x)
#define isfinite(x) __builtin_isfinite(x)
#define isinf(x) __builtin_isinf_sign(x)
#define isnan(x) __builtin_isnan(x)
#define isnormal(x) __builtin_isnormal(x)
#define signbit(x) __builtin_signbit(x)
#define isgreater(x, y) __builtin_isgreater(x, y)
#define isgreaterequal(x, y) __builtin_isgreaterequal(x, y)
#define isless(x, y) __builtin_isless(x, y)
#define islessequal(x, y) __builtin_islessequal(x, y)
#define islessgreater(x, y) __builtin_islessgreater(x, y)
#define isunordered(x, y) __builtin_isunordered(x, y)

/* ISO C leaves these names to the program, which must therefore ask for them. */
#if defined _GNU_SOURCE || defined _DEFAULT_SOURCE || defined _XOPEN_SOURCE || defined _USE_MATH_DEFINES
#define M_E 2.718281828459045
#define M_LOG2E 1.4426950408889634
#define M_LOG10E 0.4342944819032518
#define M_LN2 0.6931471805599453
#define M_LN10 2.302585092994046
#define M_PI 3.141592653589793
#define M_PI_2 1.5707963267948966
#define M_PI_4 0.7853981633974483
#define M_1_PI 0.3183098861837907
#define M_2_PI 0.6366197723675814
#define M_2_SQRTPI 1.1283791670955126
#define M_SQRT2 1.4142135623730951
#define M_SQRT1_2 0.7071067811865476
#endif

#define __DECLARE(__T, __S) \
    __T acos##__S(__T); __T asin##__S(__T); __T atan##__S(__T); __T cos##__S(__T); __T sin##__S(__T); \
    __T tan##__S(__T); __T acosh##__S(__T); __T asinh##__S(__T); __T atanh##__S(__T); __T cosh##__S(__T); \
    __T sinh##__S(__T); __T tanh##__S(__T); __T exp##__S(__T); __T exp2##__S(__T); __T expm1##__S(__T); \
    __T log##__S(__T); __T log10##__S(__T); __T log1p##__S(__T); __T log2##__S(__T); __T logb##__S(__T); \
    __T cbrt##__S(__T); __T fabs##__S(__T); __T sqrt##__S(__T); __T erf##__S(__T); __T erfc##__S(__T); \
    __T lgamma##__S(__T); __T tgamma##__S(__T); __T ceil##__S(__T); __T floor##__S(__T); __T nearbyint##__S(__T); \
    __T rint##__S(__T); __T round##__S(__T); __T trunc##__S(__T); __T atan2##__S(__T, __T); \
    __T hypot##__S(__T, __T); __T pow##__S(__T, __T); __T fmod##__S(__T, __T); __T remainder##__S(__T, __T); \
    __T copysign##__S(__T, __T); __T nextafter##__S(__T, __T); __T fdim##__S(__T, __T); __T fmax##__S(__T, __T); \
    __T fmin##__S(__T, __T); __T frexp##__S(__T, int *); int ilogb##__S(__T); __T ldexp##__S(__T, int); \
    __T modf##__S(__T, __T *); __T scalbn##__S(__T, int); __T scalbln##__S(__T, long); long lrint##__S(__T); \
    long long llrint##__S(__T); long lround##__S(__T); long long llround##__S(__T); \
    __T remquo##__S(__T, __T, int *); __T nan##__S(const char *); __T nexttoward##__S(__T, long double); \
    __T fma##__S(__T, __T, __T);
__DECLARE(double, )
__DECLARE(float, f)
__DECLARE(long double, l)
#undef __DECLARE

#endif
