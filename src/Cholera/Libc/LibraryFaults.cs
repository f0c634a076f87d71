using Cholera.Diagnostics;

namespace Cholera.Libc;

/// <summary>The undefined behaviours of the library, other than the faults of memory that any access can have.</summary>
internal static class LibraryFaults
{
    public static readonly UndefinedKinds All = [];

    public static readonly UndefinedKind NullArgument = All.Define(
        "null-argument", "7.1.4p1",
        "A library function takes a null pointer only where its description says so.",
        "test the pointer before the call");

    public static readonly UndefinedKind NullEmptyArray = All.Define(
        "null-empty-array", "7.24.1p2",
        "A pointer that is passed with a length must be valid even if the length is zero.",
        "skip the call when the length is zero");

    public static readonly UndefinedKind InvalidArgument = All.Define(
        "invalid-argument", "7.1.4p1",
        "An argument must be one of the values for which the function is described.",
        "check the value before the call");

    public static readonly UndefinedKind UnterminatedString = All.Define(
        "unterminated-string", "7.1.1p1",
        "An array that is passed as a string must hold a null character.",
        "leave room for the terminating `'\\0'`, and store it");

    public static readonly UndefinedKind OverlappingCopy = All.Define(
        "overlapping-copy", "7.24.2.1p2",
        "Except for `memmove` and `wmemmove`, a function must not copy between objects that overlap.",
        "use `memmove`, or go through a second buffer");

    public static readonly UndefinedKind CharacterRange = All.Define(
        "character-out-of-range", "7.4p1",
        "The functions of `<ctype.h>` take only `EOF` and the values of `unsigned char`.",
        "cast the argument to `unsigned char`");

    public static readonly UndefinedKind InvalidFormat = All.Define(
        "invalid-format", "7.21.6.1p9",
        "Each conversion in a format must be one that C defines, with flags, a precision and a length that apply to it.",
        "correct the conversion, or write `%%` for a percent sign");

    public static readonly UndefinedKind FormatMismatch = All.Define(
        "format-mismatch", "7.21.6.1p9",
        "Each argument of `printf` or `scanf` must have the type that its conversion names.",
        "change the conversion to suit the argument, or cast the argument");

    public static readonly UndefinedKind MissingFormatArgument = All.Define(
        "format-argument-missing", "7.21.6.1p2",
        "A format must not ask for more arguments than the call passes.",
        "pass one argument for each conversion and each `*`");

    public static readonly UndefinedKind UnrepresentableResult = All.Define(
        "unrepresentable-result", "7.22.1p1",
        "The result of `atoi`, `abs`, `div` or a conversion of `scanf` must fit its type.",
        "use a wider type; to read a number, use `strtol`, which reports an overflow");

    public static readonly UndefinedKind InvalidStream = All.Define(
        "invalid-stream", "7.21.3p4",
        "A `FILE *` must be one that the library returned, and its stream must still be open.",
        "pass the pointer that `fopen` returned, and close the stream after its last use");

    public static readonly UndefinedKind OpenMode = All.Define(
        "invalid-open-mode", "7.21.5.3p3",
        "A file's mode is `r`, `w` or `a`, then `+` or `b` or both, and after `w` perhaps a final `x`.",
        "write `\"r+\"` or `\"w+\"` to both read and write");

    public static readonly UndefinedKind StreamDirection = All.Define(
        "stream-direction", "7.21.5.3p7",
        "A stream must be repositioned between reading and writing, unless it was flushed after writing or read to its end.",
        "call `fseek(stream, 0, SEEK_CUR)` in between");

    public static readonly UndefinedKind StreamOrientation = All.Define(
        "stream-orientation", "7.21.2p5",
        "A stream takes either the byte functions or the wide ones, whichever it was first used with.",
        "keep to one family; `printf` writes a wide string with `%ls`");

    public static readonly UndefinedKind FlushInput = All.Define(
        "flush-of-input", "7.21.5.2p2",
        "`fflush` takes only a stream that is being written.",
        "to discard the rest of a line, read up to its `'\\n'`");

    public static readonly UndefinedKind StreamBuffer = All.Define(
        "stream-buffer", "7.21.5.6p2",
        "A stream's buffer must be set once, before any other operation, and must live until the stream is closed.",
        "call `setvbuf` straight after opening, with a static buffer or a null pointer");

    public static readonly UndefinedKind ArgumentType = All.Define(
        "va-arg-type", "7.16.1.1p2",
        "`va_arg` must name the promoted type of the next argument.",
        "name the type that the caller passes; `char` and `short` arrive as `int`, and `float` as `double`");

    public static readonly UndefinedKind NoNextArgument = All.Define(
        "va-arg-past-end", "7.16.1.1p2",
        "`va_arg` must not read more arguments than the call passed.",
        "pass a count or a final marker, and stop there");

    public static readonly UndefinedKind InactiveList = All.Define(
        "va-list-inactive", "7.16.1.3p2",
        "A `va_list` may be read only between `va_start` or `va_copy` and `va_end`, and not once a callee has read it.",
        "start the list again, or read a copy made with `va_copy`");

    public static readonly UndefinedKind RestartedList = All.Define(
        "va-list-restarted", "7.16.1.4p3",
        "A `va_list` that is in use must be ended before it is started or copied to again.",
        "call `va_end` first");

    public static readonly UndefinedKind RepeatedExit = All.Define(
        "exit-during-exit", "7.22.4.4p2",
        "A program may call `exit` or `quick_exit` only once, so a handler that they run must call neither.",
        "return from the handler, or call `_Exit`");

    public static readonly UndefinedKind JumpFromExit = All.Define(
        "longjmp-out-of-exit", "7.22.4.4p3",
        "A handler that `exit` or `quick_exit` runs must not be left by `longjmp`.",
        "return from the handler, or call `_Exit`");

    public static readonly UndefinedKind AlteredWhileSorting = All.Define(
        "comparison-alters-array", "7.22.5p3",
        "The comparison that `qsort` calls must not change the array.",
        "prepare the elements before sorting them");

    public static readonly UndefinedKind SignalHandler = All.Define(
        "signal-handler-misuse", "7.14.1.1p3",
        "A signal handler must not call `raise`, and one for `SIGFPE`, `SIGILL` or `SIGSEGV` must not return.",
        "set a flag in the handler, or end the program there with `_Exit`");

    public static readonly UndefinedKind Unreachable = All.Define(
        "unreachable-reached", "4p2",
        "Execution must not reach `__builtin_unreachable`.",
        "handle the case, or call `abort` there");

    /// <summary>The checks for what common libraries tolerate. With one off, the function does what they do.</summary>
    public static readonly ImmutableArray<UndefinedKind> Allowable =
    [
        NullEmptyArray, OverlappingCopy, CharacterRange, FormatMismatch, UnrepresentableResult, OpenMode, StreamDirection, FlushInput,
        ArgumentType, RestartedList,
    ];
}
