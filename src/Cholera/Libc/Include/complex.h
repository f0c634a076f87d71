#ifndef __CHOLERA_COMPLEX_H
#define __CHOLERA_COMPLEX_H

#define complex _Complex
#define _Complex_I (__builtin_complex(0.0f, 1.0f))
#define I _Complex_I
#define CMPLX(x, y) __builtin_complex((double)(x), (double)(y))
#define CMPLXF(x, y) __builtin_complex((float)(x), (float)(y))
#define CMPLXL(x, y) __builtin_complex((long double)(x), (long double)(y))

#define __DECLARE(__T, __S) \
    __T _Complex cacos##__S(__T _Complex); __T _Complex casin##__S(__T _Complex); \
    __T _Complex catan##__S(__T _Complex); __T _Complex ccos##__S(__T _Complex); \
    __T _Complex csin##__S(__T _Complex); __T _Complex ctan##__S(__T _Complex); \
    __T _Complex cacosh##__S(__T _Complex); __T _Complex casinh##__S(__T _Complex); \
    __T _Complex catanh##__S(__T _Complex); __T _Complex ccosh##__S(__T _Complex); \
    __T _Complex csinh##__S(__T _Complex); __T _Complex ctanh##__S(__T _Complex); \
    __T _Complex cexp##__S(__T _Complex); __T _Complex clog##__S(__T _Complex); \
    __T _Complex csqrt##__S(__T _Complex); __T _Complex conj##__S(__T _Complex); \
    __T _Complex cproj##__S(__T _Complex); __T _Complex cpow##__S(__T _Complex, __T _Complex); \
    __T cabs##__S(__T _Complex); __T carg##__S(__T _Complex); __T cimag##__S(__T _Complex); \
    __T creal##__S(__T _Complex);
__DECLARE(double, )
__DECLARE(float, f)
__DECLARE(long double, l)
#undef __DECLARE

#endif
