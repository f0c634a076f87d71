using System.Text;
using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Typing;

namespace Cholera.Runtime;

/// <summary>Program startup (5.1.2): makes the objects of static storage duration, and the arguments of <c>main</c>.</summary>
internal sealed class Loader(Executable executable, Store store)
{
    private readonly List<long> addresses = [Addresses.First];
    private long end = Addresses.First;

    /// <summary>Returns the slots of the entry function's frame.</summary>
    public Value[] Load()
    {
        TypedProgram program = executable.Program;
        for (int slot = 1; slot <= LibraryObject.LastSlot; slot++)
        {
            LibraryObject? state = executable.LibraryObjects.FirstOrDefault(candidate => candidate.Slot == slot);
            Place(new ObjectInfo(ObjectKind.Library, state?.Description, null, default), state?.Size ?? 0);
        }

        foreach (Variable variable in program.Statics)
        {
            At(variable.Span, () => Place(variable.Info, SizeOf(variable)));
        }

        foreach (Function function in program.Functions)
        {
            Place(new ObjectInfo(ObjectKind.Function, function.Name, null, function.Span), 0);
        }

        Value[] slots = Arguments(program.Entry!);
        store.Addresses = Addresses.None with { StaticAddresses = [.. addresses, end] };
        foreach (Variable variable in program.Statics.Where(variable => variable.Initialiser is not null))
        {
            Initialise(new Value(0, variable.Slot), null, variable.Initialiser!);
        }

        foreach ((Typing.Assuming.Cell cell, Value value) in executable.Snippet?.Overrides ?? [])
        {
            store.Write(new Value(cell.Offset, cell.Holder.Slot), cell.Type, value, Access.Initialising, cell.Bits);
        }

        if (executable.Snippet?.Result is { } result)
        {
            Places.Initialise(store, result, null, []);
        }

        Calls.Bind(store, null, program.Entry!, slots);
        return slots;
    }

    /// <summary>As in GNU C, an initialiser may give a static structure's flexible array member some elements.</summary>
    private static long SizeOf(Variable variable) =>
        variable.Initialiser is Expr.Braces { Type: RecordType, Elements: [_, ..] elements }
            ? Math.Max(variable.Type.Size, elements.Max(element => element.Offset + (element.Bits?.Bytes ?? element.Value.Type.Size)))
            : variable.Type.Size;

    private static Value At(Span span, Func<Value> work)
    {
        try
        {
            return work();
        }
        catch (ProblemException fault) when (fault.Problem.Span.File is null)
        {
            throw fault.Problem.OrAt(span).Raise();
        }
    }

    private Value Place(ObjectInfo info, long size)
    {
        int slot = addresses.Count;
        store.Place(slot, info, size);
        addresses.Add(Addresses.After(end, info));
        end = addresses[slot] + size;
        return new Value(0, slot);
    }

    private Value[] Arguments(Function entry)
    {
        var slots = new Value[Math.Max(3, Calls.SlotCount(entry))];
        if (entry.Parameters.IsEmpty)
        {
            return slots;
        }

        ImmutableArray<string> arguments = executable.World.Arguments;
        PointerType text = store.Target.PointerTo(store.Target.Char);
        Value vector = Place(
            new ObjectInfo(ObjectKind.Static, "argv", new ArrayType(text, arguments.Length + 1), default),
            (arguments.Length + 1) * text.Size);
        for (int index = 0; index < arguments.Length; index++)
        {
            byte[] bytes = Encoding.UTF8.GetBytes(arguments[index] + "\0");
            Value start = Place(
                new ObjectInfo(ObjectKind.Static, $"argv[{index}]", new ArrayType(store.Target.Char, bytes.Length), default), bytes.Length);
            store.WriteBytes(start, bytes);
            store.Write(vector.Plus(index * text.Size), text, start);
        }

        // A third parameter is the environment, which is empty.
        (slots[0], slots[1], slots[2]) = (new Value(arguments.Length), vector, vector.Plus(arguments.Length * text.Size));
        return slots;
    }

    /// <summary>The object is zero already, so a large one is not written whole.</summary>
    private void Initialise(Value pointer, BitField? bits, Expr initialiser)
    {
        switch (initialiser)
        {
            case Expr.Braces braces when bits is null:
                foreach (Element element in braces.Elements)
                {
                    Initialise(pointer.Plus(element.Offset), element.Bits, element.Value);
                }

                break;
            case Expr.Text text:
                store.WriteBytes(pointer, text.Bytes.AsSpan(0, (int)Math.Min(text.Bytes.Length, text.Type.Size)), Access.Initialising);
                break;
            default:
                store.Write(pointer, initialiser.Type, At(initialiser.Span, () => Evaluate(initialiser)), Access.Initialising, bits);
                break;
        }
    }

    private Value Evaluate(Expr node)
    {
        DeepStack.Check(node.Span);
        switch (node)
        {
            case Expr.Name name:
                return Places.AddressOf(name.Variable, []);
            case Expr.Load load:
                return Places.Read(store, load.Place, Evaluate(load.Place), []);
            case Expr.Literal literal:
                Initialise(Places.AddressOf(literal.Variable, []), null, literal.Initialiser);
                return Places.AddressOf(literal.Variable, []);
            case Expr.Logical logical:
                return Value.Of(IsTrue(logical.Left) == logical.IsAnd ? IsTrue(logical.Right) : !logical.IsAnd);
            case Expr.Conditional conditional:
                return Evaluate(IsTrue(conditional.Guard) ? conditional.Then : conditional.Else);
            case Expr.Comma comma:
                return Evaluate(comma.Right);
            default:
                return Evaluation.Apply(store, node, [.. node.Operands.Select(Evaluate)]);
        }
    }

    private bool IsTrue(Expr guard) => Evaluation.IsTrue(store, guard, Evaluate(guard));
}
