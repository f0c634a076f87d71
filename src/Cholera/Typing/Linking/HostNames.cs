using Cholera.Diagnostics;

namespace Cholera.Typing.Checking;

/// <summary>
/// Names that POSIX and GNU systems define beyond ISO C. A program that declares one itself links there, so it is not invalid.
/// </summary>
internal static class HostNames
{
    private const string Names =
        " _exit _longjmp _setjmp accept access alarm alloca asprintf basename bcmp bcopy bind brk bzero chdir chmod"
        + " clock_gettime close closedir connect creat dirname dlclose dlopen dlsym dprintf drand48 dup dup2 environ execl execlp execv"
        + " execve execvp fcntl fdopen ffs ffsl ffsll fileno finite fmemopen fork fseeko fstat fsync ftello ftruncate getcwd"
        + " getdelim getenv_s geteuid getgid getline getopt getpagesize getpid getppid getrusage gets gettimeofday getuid gmtime_r htonl"
        + " htons index ioctl isascii isatty isinf isnan j0 j1 kill link listen localtime_r lrand48 lseek lstat memalign memccpy memmem"
        + " mempcpy memrchr mkdir mkstemp mmap mprotect munmap nanosleep ntohl ntohs open open_memstream opendir optarg opterr optind"
        + " optopt pause pclose pipe poll popen posix_memalign pread putenv pwrite qsort_r rand_r random read"
        + " readdir readlink reallocarray realpath recv rindex rmdir sbrk select send setenv sigaction siglongjmp sigprocmask sincos sleep"
        + " socket srand48 srandom stat stpcpy stpncpy strcasecmp strcasestr strchrnul strdup strlcat strlcpy strncasecmp strndup strnlen"
        + " strsep strsignal strtok_r swab sysconf times toascii umask unlink unsetenv usleep vasprintf vfork wait waitpid write call_once"
        + " arc4random asctime_r clock_getres ctermid ctime_r erand48 exp10 exp10f explicit_bzero fchmod flockfile ftrylockfile funlockfile"
        + " gamma gethostname getlogin getpass getw initstate jn jrand48 lgamma_r mkdtemp mkfifo mktemp mrand48 newlocale nrand48 on_exit"
        + " psignal putw setbuffer setlinebuf sigaddset sigemptyset sigfillset sigsetjmp sincosf strerror_r strptime strverscmp tempnam"
        + " timegm tzset valloc vdprintf wcscasecmp wcsdup wcsnlen wcswidth wcwidth y0 y1 yn ";

    /// <summary>The macros and objects that POSIX adds to the headers of C.</summary>
    private const string Constants = " CLOCK_MONOTONIC CLOCK_PROCESS_CPUTIME_ID CLOCK_REALTIME LINE_MAX M_1_PI M_2_PI M_2_SQRTPI M_E M_LN10"
        + " M_LN2 M_LOG10E M_LOG2E M_PI M_PI_2 M_PI_4 M_SQRT1_2 M_SQRT2 MAXFLOAT NAME_MAX NSIG PATH_MAX SIGCHLD SIGCONT SIGSTOP SIGTSTP"
        + " SIGWINCH SSIZE_MAX signgam strcasecmp strncasecmp tzname ";

    private static readonly string[] Families = ["pthread_", "sem_", "thrd_", "mtx_", "cnd_", "tss_", "atomic_", "__builtin_"];

    public static bool Contains(string name) =>
        Names.Contains($" {name} ", StringComparison.Ordinal) || name.EndsWith("_unlocked", StringComparison.Ordinal)
        || Families.Any(family => name.StartsWith(family, StringComparison.Ordinal));

    /// <summary>An undeclared name that the host's own headers could have declared. A variable called <c>index</c> is not one.</summary>
    public static bool IsFromHeader(string name, bool isCalled) =>
        isCalled ? Contains(name) : Constants.Contains($" {name} ", StringComparison.Ordinal);

    public static Problem Refusal(string name, Span span) =>
        name == "gets"
            ? Problem.Unsupported("`gets` was removed from C in 2011, since it cannot be used safely", span) with { Help = "use `fgets`" }
            : Problem.Unsupported($"`{name}` is not in C17's library, and Cholera does not support POSIX, GNU's library or threads", span);
}
