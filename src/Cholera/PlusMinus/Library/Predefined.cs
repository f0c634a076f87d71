using Cholera.Typing.Checking;

namespace Cholera.PlusMinus;

/// <summary>The initial environment ρ₀. A program's own declaration hides any of it.</summary>
internal static class Predefined
{
    public static bool IsReserved(string name) => name is "assert" or "va_start" or "va_arg";

    /// <summary>Whether the name is one that a compiled program would find in its system's library.</summary>
    public static bool IsUnsupported(string name) =>
        HostNames.Contains(name) || Libc.Library.Find(name) is not null
        || name is "atexit" or "at_quick_exit" or "quick_exit" or "signal" or "raise" or "setjmp" or "longjmp"
        or "perror" or "strerror" or "setlocale" or "localeconv";

    /// <summary>A new binding each time, since a program gives it a cell or an address.</summary>
    public static Binding? Find(string name) =>
        Constant(name) is long value ? new NamedConstant(name, value)
        : name is "stdin" or "stdout" or "stderr" ? new Variable(name, default)
        : WordLibrary.Find(name);

    /// <summary>Those from POSIX have their values on Linux.</summary>
    private static long? Constant(string name) => name switch
    {
        "NULL" or "false" or "SEEK_SET" or "STDIN_FILENO" or "O_RDONLY" or "SIG_DFL" => 0,
        "true" or "BSIZE" or "SEEK_CUR" or "STDOUT_FILENO" or "O_WRONLY" or "SIG_IGN" => 1,
        "WSIZE" or "SEEK_END" or "STDERR_FILENO" or "O_RDWR" or "SIGINT" => 2,
        "DSIZE" or "R_OK" or "SIGILL" => 4,
        "QSIZE" or "SIGFPE" => 8,
        "BYTE" => byte.MaxValue,
        "WORD" => ushort.MaxValue,
        "DOUBLE" => uint.MaxValue,
        "QUAD" or "EOF" => -1,
        "RAND_MAX" => int.MaxValue,
        "O_CREAT" => 0x40,
        "O_TRUNC" => 0x200,
        "O_APPEND" => 0x400,
        "SIGABRT" => 6,
        "SIGSEGV" => 11,
        "SIGALRM" => 14,
        "SIGTERM" => 15,
        _ => null,
    };
}
