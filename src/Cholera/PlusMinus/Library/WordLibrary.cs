using Cholera.Diagnostics;
using Cholera.Machine;

namespace Cholera.PlusMinus;

/// <summary>The library functions that ±C can call: those of C whose arguments and results are integers or pointers.</summary>
internal static class WordLibrary
{
    public static LibraryFunction? Find(string name) => name switch
    {
        "malloc" => new(name, 1, false, (run, words, call) => Call(run, "calloc", [1, words[0]], call)),
        "realloc" => new(name, 2, false, Reallocate),
        "exit" or "_Exit" => new(name, 1, false, (run, words, _) => run.Halt(new Departure.Exit((int)words[0]))),
        "abort" => new(name, 0, false, (run, _, _) => run.Halt(new Departure.Abort())),
        "write" => new(name, 3, false, Write),
        "qsort" => new(name, 4, false, WordSearching.Sort),
        "bsearch" => new(name, 5, false, WordSearching.Search),
        "strtol" or "strtoll" or "strtoul" or "strtoull" => new(name, 3, false, (run, words, call) => ParseNumber(run, name, words, call)),
        "printf" or "fprintf" or "sprintf" or "snprintf" => Formatted(name, WordFormats.Print),
        "scanf" or "fscanf" or "sscanf" => Formatted(name, WordFormats.Scan),
        _ => Signature(name) is { } signature && Libc.Library.Find(name) is not null
            ? new(name, signature.Length - 2, false, (run, words, call) => Call(run, name, words, call))
            : null,
    };

    /// <summary>The parameters, <c>&gt;</c> and the result, in the letters of <see cref="NativeBridge.TypeOf"/>.</summary>
    private static string? Signature(string name) => name switch
    {
        "isalnum" or "isalpha" or "isblank" or "iscntrl" or "isdigit" or "isgraph" or "islower" or "isprint" or "ispunct" or "isspace"
            or "isupper" or "isxdigit" or "tolower" or "toupper" or "abs" or "putchar" => "i>i",
        "getchar" or "rand" => ">i",
        "clock" => ">l",
        "tmpfile" => ">p",
        "srand" => "u>v",
        "labs" or "llabs" => "l>l",
        "atoi" or "puts" or "remove" or "fclose" or "fflush" or "fgetc" or "getc" or "feof" or "ferror" or "printf" or "scanf" => "p>i",
        "atol" or "atoll" or "ftell" or "time" => "p>l",
        "free" or "rewind" or "clearerr" => "p>v",
        "getenv" or "strdup" => "p>p",
        "strlen" => "p>z",
        "calloc" => "zz>p",
        "realloc" => "pz>p",
        "strcpy" or "strcat" or "strstr" or "strpbrk" or "strtok" or "fopen" => "pp>p",
        "strcmp" or "strcoll" or "fputs" or "rename" or "fprintf" or "sprintf" or "fscanf" or "sscanf" => "pp>i",
        "strspn" or "strcspn" => "pp>z",
        "strchr" or "strrchr" => "pi>p",
        "memcpy" or "memmove" or "strncpy" or "strncat" => "ppz>p",
        "memcmp" or "strncmp" => "ppz>i",
        "memset" or "memchr" => "piz>p",
        "fputc" or "putc" or "ungetc" => "ip>i",
        "fgets" => "pip>p",
        "fread" or "fwrite" => "pzzp>z",
        "fseek" => "pli>i",
        "snprintf" => "pzp>i",
        "strtol" or "strtoll" => "ppi>l",
        "strtoul" or "strtoull" => "ppi>z",
        _ => null,
    };

    private static long Call(Execution run, string name, long[] words, Term call, params ReadOnlySpan<CType> further)
    {
        string signature = Signature(name)!;
        return NativeBridge.Call(
            run, name, words, [.. signature[..^2].Select(NativeBridge.TypeOf), .. further], NativeBridge.TypeOf(signature[^1]), call);
    }

    /// <summary>The format is the last fixed parameter, and gives the further words their types.</summary>
    private static LibraryFunction Formatted(string name, Func<byte[], long[], (byte[] Format, CType[] Types)> read)
    {
        int arity = Signature(name)!.Length - 2;
        return new(name, arity, true, (run, words, call) =>
        {
            byte[] written = NativeBridge.TextAt(run, words[arity - 1], call);
            (byte[] format, CType[] types) = read(written, words[arity..]);
            if (format.AsSpan().SequenceEqual(written))
            {
                return Call(run, name, words, call, types);
            }

            words[arity - 1] = run.Memory.AllocateText(new ObjectInfo(ObjectKind.Static, null, null, call.Span), format);
            long result = Call(run, name, words, call, types);
            run.Memory.Release(words[arity - 1]);
            return result;
        });
    }

    /// <summary>What is added is zero, like all fresh memory.</summary>
    private static long Reallocate(Execution run, long[] words, Term call)
    {
        long kept = words[0] == 0 ? 0 : run.Store.Remaining(run.Memory.PointerAt(words[0], call));
        long address = Call(run, "realloc", words, call);
        if (address != 0 && words[1] > kept)
        {
            run.Store.Fill(run.Memory.PointerAt(address + kept, call), words[1] - kept, 0);
        }

        return address;
    }

    /// <summary>The library leaves a pointer of C where the number ended, which must become a word.</summary>
    private static long ParseNumber(Execution run, string name, long[] words, Term call)
    {
        long number = Call(run, name, words, call);
        if (words[1] != 0)
        {
            Value end = run.Store.Load(run.Memory.PointerAt(words[1], call), run.Store.Target.VoidPointer);
            run.Memory.Write(words[1], run.Memory.AddressOf(end), "CALL", call);
        }

        return number;
    }

    private static long Write(Execution run, long[] words, Term call)
    {
        SharedItem stream = words[0] switch
        {
            1 => SharedItem.Stdout,
            2 => SharedItem.Stderr,
            _ => throw Problem.Unsupported("`write` is supported only on the descriptors 1 and 2").Raise(),
        };
        Value source = run.Memory.PointerAt(words[1], call);
        run.Store.CheckRange(source, words[2]);
        byte[] bytes = new byte[words[2]];
        run.Store.ReadBytes(source, bytes);
        run.Store.Print(stream, bytes);
        return bytes.Length;
    }
}
