/* The library knows this object by its name, and keeps the stream's state apart from it. */
struct __file { char __unused; } __stdout;
struct __file *const stdout = &__stdout;
