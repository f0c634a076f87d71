using Cholera.Machine;
using Cholera.Typing;

namespace Cholera.Tasks;

/// <summary>
/// Compiles the checks on the suspect accesses of one full expression. A few accesses, as in <c>s-&gt;items[s-&gt;top++] = v</c>, keep
/// their pointers in registers and are compared in pairs. More of them, or any call, are left to the <see cref="Watcher"/>.
/// </summary>
internal sealed class WatchCompiler(Assembler code)
{
    private const int MostCompared = 8;

    private readonly Dictionary<Expr, int> registers = [];
    private readonly List<(Expr Node, int Size, bool Writes)> noted = [];

    public void Open()
    {
        registers.Clear();
        noted.Clear();
        if (code.Plan.SuspectAccesses is not { Count: <= MostCompared } accesses)
        {
            code.Emit(Op.OpenWatch);
            return;
        }

        foreach (Expr access in accesses)
        {
            registers[access] = MayBeSkipped(access) ? code.Constant(code.Push(), Value.Zero) : code.Push();
        }
    }

    /// <summary>The access is some bytes past the pointer in a register.</summary>
    public void Note(Expr access, int pointer, int displacement, long size, bool writes)
    {
        if (!registers.TryGetValue(access, out int own))
        {
            code.Emit(Op.NoteAccess, b: pointer, constant: size, d: displacement, e: writes ? 1 : 0);
            return;
        }

        int length = (int)Math.Min(size, Store.LargestObject);
        code.Emit(Op.Displace, own, pointer, constant: displacement);
        foreach ((Expr rival, int rivalLength, bool rivalWrites) in noted)
        {
            if ((writes || rivalWrites) && length > 0 && rivalLength > 0 && code.Plan.MayRace(rival, access))
            {
                code.Emit(Op.Apart, b: own, c: registers[rival], constant: (long)length + rivalLength - 1, d: length - 1);
            }
        }

        noted.Add((access, length, writes));
    }

    private static bool MayBeSkipped(Expr node)
    {
        while (node is not (Expr.Logical or Expr.Conditional) && node.Parent is { } parent)
        {
            node = parent;
        }

        return node is Expr.Logical or Expr.Conditional;
    }
}
