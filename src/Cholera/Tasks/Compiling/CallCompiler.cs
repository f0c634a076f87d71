using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Tasks;

/// <summary>Compiles a call whose operands are in a row of registers: the callee, unless it is a plain one, then the arguments.</summary>
internal sealed class CallCompiler(Assembler code)
{
    /// <summary>Each call through a pointer has a branch for each of these, so their number bounds the code's growth.</summary>
    private const int MostCandidates = 256;

    /// <summary>The direct calls, whose callees may not have been compiled yet.</summary>
    public List<(int Pc, Function Callee)> Direct { get; } = [];

    /// <summary>The function that the call names, if the call needs no check or binding.</summary>
    public static Function? PlainCallee(Expr.Call call) =>
        call.Callee is Expr.FunctionName { Function: var named } && Calls.IsPlain(call, named) ? named : null;

    public void Call(Expr.Call call, int firstArgument)
    {
        code.Node = call;
        bool isWatched = code.Plan.IsSuspect(call);
        if (isWatched)
        {
            code.Emit(Op.WatchCall);
        }

        if (call.Callee is Expr.FunctionName || code.Summaries.PointedTo.Count > MostCandidates)
        {
            Emit(PlainCallee(call), firstArgument);
        }
        else
        {
            Dispatch(call, firstArgument);
        }

        if (isWatched)
        {
            code.Emit(Op.NoteCall);
        }
    }

    /// <summary>A call through a pointer is a <c>switch</c> on the pointer, with a direct call of each plain function that suits.</summary>
    private void Dispatch(Expr.Call call, int firstArgument)
    {
        (Function Callee, Anchor Anchor)[] candidates =
            [.. code.Summaries.PointedTo.Where(function => Calls.IsPlain(call, function)).Select(function => (function, new Anchor()))];
        (Anchor otherwise, Anchor end) = (new Anchor(), new Anchor());
        new SwitchCompiler(code, code.Emit(Op.Callee, code.Push(), firstArgument - 1), otherwise)
            .Compile(candidates.Select(candidate => ((long)candidate.Callee.Slot, (long)candidate.Callee.Slot, candidate.Anchor)));
        foreach ((Function callee, Anchor anchor) in candidates)
        {
            code.Bind(anchor);
            Emit(callee, firstArgument);
            code.Branch(Op.Jump, end);
        }

        code.Bind(otherwise);
        Emit(null, firstArgument);
        code.Bind(end);
    }

    private void Emit(Function? plain, int firstArgument)
    {
        code.Region.Calls.Add(code.Pc);
        if (plain is not null)
        {
            Direct.Add((code.Pc, plain));
        }

        code.Emit(plain is null ? Op.Invoke : Op.Call, b: firstArgument);
    }
}
