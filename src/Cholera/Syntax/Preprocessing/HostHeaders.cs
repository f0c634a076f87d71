using System.Runtime.InteropServices;

namespace Cholera.Syntax;

/// <summary>
/// The headers of the machine that Cholera runs on. They cannot be mixed with the embedded ones, since both define <c>FILE</c>,
/// <c>struct timespec</c> and more, so a unit that needs any of them is read again with all of them first.
/// </summary>
internal static class HostHeaders
{
    private static readonly string Processor = RuntimeInformation.OSArchitecture == Architecture.Arm64 ? "aarch64" : "x86_64";

    /// <summary>For <see cref="PreprocessorOptions.SystemFolders"/>.</summary>
    public static IReadOnlyList<string> Folders() =>
        Array.FindAll(["/usr/local/include", $"/usr/include/{Processor}-linux-gnu", "/usr/include"], Directory.Exists);

    /// <summary>Whether the program has asked the standard headers for more than C17.</summary>
    public static bool AreAskedFor(MacroTable macros) =>
        Array.Exists(
            ["_POSIX_C_SOURCE", "_POSIX_SOURCE", "_XOPEN_SOURCE", "_DEFAULT_SOURCE", "_BSD_SOURCE", "_GNU_SOURCE"], macros.IsDefined);

    /// <summary>Adds the macros that those headers expect of a compiler.</summary>
    public static PreprocessorOptions Preferred(PreprocessorOptions options) => options with
    {
        PrefersSystem = true,
        Predefined =
        [
            ($"__{Processor}__", "1"),
            ("__unix__", "1"),
            (OperatingSystem.IsMacOS() ? "__APPLE__" : "__linux__", "1"),
            ("__gnuc_va_list", "__builtin_va_list"),
            .. options.Predefined,
        ],
    };
}

/// <summary>Stops a run of the preprocessor that must be repeated with <see cref="HostHeaders.Preferred"/>.</summary>
internal sealed class HostHeadersNeededException : Exception;
