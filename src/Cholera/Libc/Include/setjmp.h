#ifndef __SETJMP_H
#define __SETJMP_H

typedef struct __jump_buffer { void *__target; } jmp_buf[1];

#define setjmp(buffer) __builtin_setjmp(buffer)
_Noreturn void longjmp(jmp_buf, int);

#endif
