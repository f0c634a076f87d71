using Cholera.Diagnostics;

namespace Cholera.PlusMinus;

/// <summary>The environment ρ, as far as it is known before the run: what each name stands for, and where it is kept.</summary>
internal sealed class Scopes(List<Problem> problems)
{
    private readonly Dictionary<string, Binding> globals = [];

    /// <summary>A block restores the value that this had at its start.</summary>
    public ImmutableDictionary<string, Variable> Locals { get; set; } = ImmutableDictionary<string, Variable>.Empty;

    public int GlobalCells { get; private set; }

    public int FrameCells { get; set; }

    /// <summary>Every function that the program defines or names, in the order of their addresses.</summary>
    public List<Function> Functions { get; } = [];

    /// <summary>The standard streams that the program names.</summary>
    public List<Variable> Streams { get; } = [];

    public void DeclareGlobal(Binding binding)
    {
        CheckNotReserved(binding);
        if (globals.TryGetValue(binding.Name, out Binding? other))
        {
            Problem problem = Problem.Invalid($"`{binding.Name}` is defined twice", binding.Span).WithNote(other.Span, "also defined here");
            problems.Add(
                binding is Function == other is Function
                    ? problem
                    : problem with { Help = "`int f();` declares a variable: ±C needs no prototypes" });
        }

        globals[binding.Name] = binding;
        if (binding is Variable variable)
        {
            (variable.IsGlobal, variable.Cell) = (true, GlobalCells++);
        }
        else if (binding is Function function)
        {
            function.Address = WordProgram.AddressOfFunction(Functions.Count);
            Functions.Add(function);
        }
    }

    /// <summary>A local may hide any other name, even one of its own block.</summary>
    public void DeclareLocal(Variable variable)
    {
        CheckNotReserved(variable);
        variable.Cell = FrameCells++;
        Locals = Locals.SetItem(variable.Name, variable);
    }

    /// <summary>Null, with a problem reported, if the name stands for nothing.</summary>
    public Binding? Find(string name, Span span)
    {
        if ((Locals.GetValueOrDefault(name) ?? globals.GetValueOrDefault(name)) is { } declared)
        {
            return declared;
        }

        if (Predefined.Find(name) is not { } predefined)
        {
            problems.Add(
                name == Variable.FurtherArguments ? Problem.Invalid("`va_start` needs a function whose parameters end with `...`", span)
                : Predefined.IsReserved(name) ? Problem.Invalid($"`{name}` can only be called", span)
                : Predefined.IsUnsupported(name) ? Problem.Unsupported($"`{name}` is not supported in ±C", span)
                : Problem.Invalid($"`{name}` is undeclared", span));
            return null;
        }

        DeclareGlobal(predefined);
        if (predefined is Variable stream)
        {
            Streams.Add(stream);
        }

        return predefined;
    }

    private void CheckNotReserved(Binding binding)
    {
        if (Predefined.IsReserved(binding.Name))
        {
            problems.Add(Problem.Invalid($"`{binding.Name}` is reserved", binding.Span));
        }
    }
}
