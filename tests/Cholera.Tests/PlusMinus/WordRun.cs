using System.Text;
using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.PlusMinus;
using Cholera.Syntax;

namespace Cholera.Tests;

/// <summary>Runs a ±C program, and tells the result in the words of the comments in <c>specs/plus-minus.md</c>.</summary>
internal static class WordRun
{
    public static ImmutableArray<string> Examples { get; } =
        [.. Specification.Split("```c\n").Skip(1).Select(rest => rest[..rest.IndexOf("```", StringComparison.Ordinal)])];

    public static string Specification => File.ReadAllText(Repository.PathOf("specs/plus-minus.md")).ReplaceLineEndings("\n");

    public static string Describe(string source, long mostSteps = long.MaxValue, Derivation? derivation = null)
    {
        List<Problem> problems = [];
        if (WordProgram.Translate([SourceDecoder.FromText("example.c", source)], new PreprocessorOptions(), problems) is not { } program)
        {
            return Describe(problems.First(problem => problem.Kind != ProblemKind.Warning));
        }

        var store = new Store(new Dialect(Target.Default), outputLimit: 1 << 16);
        try
        {
            WordEnding end = ProgramRules.Run(new PlusMinus.Execution(program, store, new World(), Poll, derivation));
            return Line("stdout", Printed(SharedItem.Stdout)) + Line("stderr", Printed(SharedItem.Stderr))
                + Line("status", end.Status is { } status ? (status == 0 ? "" : $"{status}") : Reports.JsonReport.Word(end.Kind));
        }
        catch (ProblemException exception)
        {
            return Describe(exception.Problem);
        }

        string Printed(SharedItem stream) => Encoding.UTF8.GetString(store.PrintedFrom(stream, 0)).TrimEnd('\n');

        void Poll(PlusMinus.Execution run)
        {
            if (run.Steps > mostSteps)
            {
                throw Problem.Limit("too many steps").Raise();
            }
        }
    }

    private static string Line(string key, string text) => text.Length == 0 ? "" : $"// {key}: {text}\n";

    private static string Describe(Problem problem) => Line(
        problem.Kind switch { ProblemKind.Invalid => "invalid", ProblemKind.Undefined => "undefined", _ => "unknown" },
        (problem.Behaviour?.Name ?? problem.Message)
            + (problem.Span is { File: { } file, Start: var start } ? $" at {file.LineOf(start)}:{file.ColumnOf(start)}" : ""));
}
