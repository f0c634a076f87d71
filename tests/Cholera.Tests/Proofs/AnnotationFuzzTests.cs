using System.Text.RegularExpressions;
using Cholera.Diagnostics;
using Cholera.Hoare;
using Cholera.Typing;
using Cholera.Typing.Checking;

namespace Cholera.Tests.Proofs;

/// <summary>Mutates the examples' annotations, and takes each mutant as far as its goals, which needs no solver.</summary>
public sealed partial class AnnotationFuzzTests
{
    [Fact]
    public void AMutatedAnnotationGivesGoalsOrAMessage()
    {
        string[] examples =
            [.. Repository.Files("examples/verify", "*.c").Cast<string>().Select(Repository.PathOf).Select(File.ReadAllText)];
        string[] words =
        [
            .. examples.SelectMany(TokensOf).Select(token => token.Value), "\\at(", "\\old(", "\\let", "'", "\"", "1e9", "?", "..", "(int)",
            "99999999999999999999999", "sizeof(", "\\null", "\\result", "->", "{", "}",
        ];
        var random = new Random(Settings.Number("CHOLERA_FUZZ_SEED") ?? 0);

        bool[] accepted = DeepStack.Run(() => Settings.Rounds(600).Select(_ =>
        {
            string text = examples[random.Next(examples.Length)];
            for (int edits = random.Next(1, 3); edits > 0 && TokensOf(text).ToArray() is [_, ..] tokens; edits--)
            {
                (int at, string old) = tokens[random.Next(tokens.Length)];
                string added = random.Next(4) == 0 ? "" : words[random.Next(words.Length)];
                text = $"{text[..at]} {added} {text[(at + (random.Next(4) == 0 ? 0 : old.Length))..]}";
            }

            return GivesGoals(text);
        }).ToArray());

        Assert.InRange(accepted.Count(isAccepted => isAccepted), accepted.Length / 50, accepted.Length / 2);
    }

    private static IEnumerable<(int At, string Value)> TokensOf(string text) =>
        Annotation().Matches(text).Select(match => match.Groups["body"])
            .SelectMany(body => Token().Matches(body.Value).Select(token => (body.Index + token.Index, token.Value)));

    private static bool GivesGoals(string text)
    {
        var subject = Subject.Untranslated(Source.FromText(text), new CheckOptions());
        try
        {
            var sites = new AnnotationSites(AcslLexer.Read);
            TypedProgram program = subject.TranslateUnits(sites);
            if (subject.Problems.Any(problem => problem.Kind != ProblemKind.Warning))
            {
                return false;
            }

            var code = new Codebase(program, subject.Dialect, sites);
            foreach (Function function in program.Functions.Where(function => function is { Body: not null, Span.File.IsSystem: false }))
            {
                FunctionRule.Derive(code, function);
            }

            return true;
        }
        catch (ProblemException)
        {
            return false;
        }
        catch (Exception crash)
        {
            throw new InvalidOperationException(text, crash);
        }
    }

    [GeneratedRegex(@"/\*@(?<body>[\s\S]*?)\*/|//@(?<body>.*)")]
    private static partial Regex Annotation();

    [GeneratedRegex(@"\\?\w+|[<=>!&|.]+|\S")]
    private static partial Regex Token();
}
