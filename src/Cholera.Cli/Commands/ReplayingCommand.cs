using System.CommandLine;
using Cholera.Diagnostics;
using Cholera.Witnesses;

namespace Cholera.Cli.Commands;

/// <summary>A command that follows one execution, which a witness may give.</summary>
internal abstract class ReplayingCommand : ProgramCommand
{
    private readonly Option<string> replay =
        Flag<string>("--replay", "FILE", "Follow a witness, which has the program's files, flags and input");

    protected ReplayingCommand(string name, string description, Invocation invocation)
        : base(name, description, invocation) => Add(replay);

    /// <summary>Null without <c>--replay</c>. Flags may say where things are now, but may not change what the program means.</summary>
    protected Replay? ReplayOf(ParseResult parsed)
    {
        if (parsed.GetValue(replay) is not { } path)
        {
            return null;
        }

        Witness witness = WitnessFile.Load(path);
        (CheckOptions stored, CheckOptions given) = (witness.Options, OptionsOf(parsed));
        (string Flag, bool Agrees)[] meanings =
        [
            ("--semantics", given.Semantics == stored.Semantics),
            ("--target", given.Target == stored.Target),
            ("--char", given.UnsignedChar == stored.UnsignedChar),
            ("--allow", given.Allow.ToHashSet().SetEquals(stored.Allow)),
            ("-D", given.Defines.SequenceEqual(stored.Defines)),
            ("-U", given.Undefines.SequenceEqual(stored.Undefines)),
        ];
        string? conflict = given.Arguments.Count > 0 && !given.Arguments.SequenceEqual(stored.Arguments)
            ? "--"
            : meanings.FirstOrDefault(meaning => !meaning.Agrees && IsGiven(meaning.Flag)).Flag;
        if (conflict is not null)
        {
            var refusal = Problem.Invalid($"what follows `{conflict}` is not what the witness `{path}` was made with", default);
            throw (refusal with { Help = "leave it out, since the witness has it" }).Raise();
        }

        CheckOptions options = given with
        {
            Semantics = stored.Semantics,
            Target = stored.Target,
            UnsignedChar = stored.UnsignedChar,
            Allow = stored.Allow,
            Defines = stored.Defines,
            Undefines = stored.Undefines,
            Arguments = stored.Arguments,
            IncludeFolders = IsGiven("-I") ? given.IncludeFolders : stored.IncludeFolders,
            Mount = given.Mount ?? stored.Mount,
            Stdin = IsGiven("--stdin") ? given.Stdin : null,
        };
        return new Replay(witness, FilesOf(parsed) is [] && !IsGiven("-e") ? null : SourceOf(parsed), options, Terminal.Cancellation);

        bool IsGiven(string flag) => parsed.GetResult(flag) is not null;
    }
}
