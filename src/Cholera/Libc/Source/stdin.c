/* The library knows this object by its name, and keeps the stream's state apart from it. */
struct __file { char __unused; } __stdin;
struct __file *const stdin = &__stdin;
