using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;
using Cholera.Typing;

namespace Cholera.Tests.FrontEnd;

/// <summary>Runs the front end alone, on texts that can include only each other and the embedded headers.</summary>
internal static class Front
{
    public static TranslationOptions Options { get; } =
        new(new Dialect(Target.Default), new PreprocessorOptions { Files = new MemoryFiles([]) }, Libc.Library.Find);

    public static List<Problem> Problems(IReadOnlyList<SourceFile> files, TranslationOptions? options = null)
    {
        List<Problem> problems = [];
        DeepStack.Run(() => Translator.Translate(files, options ?? Options, problems));
        return problems;
    }

    public static List<Problem> Problems(string text, TranslationOptions? options = null) =>
        Problems([SourceDecoder.FromText("a.c", text)], options);

    /// <summary>The default options, with some more files to include.</summary>
    public static TranslationOptions With(params (string Path, string Text)[] files) => Options with
    {
        Preprocessor = new PreprocessorOptions { Files = new MemoryFiles(files.Select(file => KeyValuePair.Create(file.Path, file.Text))) },
    };
}
