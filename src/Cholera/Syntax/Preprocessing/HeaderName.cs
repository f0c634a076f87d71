using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>What <c>#include</c> names, without its delimiters.</summary>
internal sealed record HeaderName(string Text, bool IsQuoted, Span Span)
{
    /// <summary>&lt; h-char-sequence &gt; | " q-char-sequence " | pp-tokens that expand to one of them (6.10.2)</summary>
    public static HeaderName Read(List<SourceToken> operand, Span directive, Preprocessor preprocessor)
    {
        List<SourceToken> tokens = operand is [{ Kind: SourceTokenKind.HeaderName }, ..] ? operand : preprocessor.Expander.Expand(operand);
        int last = tokens switch
        {
            [{ Kind: SourceTokenKind.HeaderName } or { Kind: SourceTokenKind.String, Text: ['"', ..] }, ..] => 0,
            [{ Text: "<" }, ..] => tokens.FindIndex(token => token.Is('>')),
            _ => -1,
        };
        if (last < 0)
        {
            Problem problem = tokens is [{ Kind: SourceTokenKind.Other } stray, ..]
                ? StrayTokens.Explain(stray)
                : Problem.Invalid("expected `\"file\"` or `<file>`", operand.Count > 0 ? operand[0].Span : directive, "6.10.2");
            throw problem.Raise();
        }

        preprocessor.Directives.RequireEnd(tokens, last + 1, "the header's name");
        string text = SourceToken.Spell(tokens.Take(last + 1));
        Span span = tokens[0].Span.To(tokens[last].Span);
        return text.Length == 2
            ? throw Problem.Invalid("the header's name is empty", span, "6.4.7p1").Raise()
            : new HeaderName(text[1..^1], text[0] == '"', span);
    }

    /// <summary>Why the translation stops when this header is nowhere to be found.</summary>
    public Problem NotFound()
    {
        string shown = SourceToken.Quote(IsQuoted ? Text : $"<{Text}>");
        return Text switch
        {
            "threads.h" or "pthread.h" or "semaphore.h" or "omp.h" => Problem.Unsupported($"threads are not supported: {shown}", Span),
            "stdatomic.h" => Problem.Unsupported($"atomics are not supported: {shown}", Span),
            _ when IsPosix => Problem.Unsupported($"POSIX is not supported: {shown}", Span),
            _ when IsOfCompilers => Problem.Unsupported($"the header {shown} is not supported", Span),
            _ when IsCPlusPlus => Problem.Invalid($"this is C++ source, not C: {shown} is a C++ header", Span),
            _ => Problem.Invalid($"cannot find the header {shown}", Span, "6.10.2p1") with { Help = "name its folder with `-I`" },
        };
    }

    private bool IsPosix => Text.Split('/') is ["sys" or "arpa" or "net" or "netinet", _] || Text
        is "aio.h" or "cpio.h" or "dirent.h" or "dlfcn.h" or "fcntl.h" or "fmtmsg.h" or "fnmatch.h" or "ftw.h" or "glob.h" or "grp.h"
        or "iconv.h" or "langinfo.h" or "libgen.h" or "libintl.h" or "monetary.h" or "mqueue.h" or "ndbm.h" or "netdb.h" or "nl_types.h"
        or "poll.h" or "pwd.h" or "regex.h" or "sched.h" or "search.h" or "spawn.h" or "strings.h" or "stropts.h" or "syslog.h" or "tar.h"
        or "termios.h" or "ucontext.h" or "ulimit.h" or "unistd.h" or "utime.h" or "utmpx.h" or "wordexp.h" or "endian.h";

    /// <summary>What gcc and glibc bring beyond POSIX, so that a program which asks for it is not at fault.</summary>
    private bool IsOfCompilers => Text.EndsWith("intrin.h", StringComparison.Ordinal) || Text.Split('/') is ["linux" or "asm", _, ..]
        || Text
        is "alloca.h" or "malloc.h" or "memory.h" or "getopt.h" or "byteswap.h" or "err.h" or "error.h" or "execinfo.h" or "features.h"
        or "cpuid.h" or "complex.h" or "fenv.h" or "tgmath.h" or "uchar.h";

    private bool IsCPlusPlus => Text
        is "iostream" or "iostream.h" or "iomanip" or "fstream" or "sstream" or "string" or "string_view" or "vector" or "array" or "list"
        or "deque" or "queue" or "stack" or "map" or "set" or "unordered_map" or "unordered_set" or "algorithm" or "numeric" or "memory"
        or "utility" or "functional" or "iterator" or "limits" or "tuple" or "optional" or "type_traits" or "stdexcept" or "exception"
        or "thread" or "mutex" or "atomic" or "chrono" or "random" or "new" or "bits/stdc++.h" or "cassert" or "cctype"
        or "cerrno" or "cfloat"
        or "climits" or "cmath" or "cstdarg" or "cstddef" or "cstdint" or "cstdio" or "cstdlib" or "cstring" or "ctime";
}
