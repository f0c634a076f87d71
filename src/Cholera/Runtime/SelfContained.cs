using Cholera.Machine;
using Cholera.Typing;

namespace Cholera.Runtime;

/// <summary>
/// A function whose every pointer comes from a parameter or from an object that it names, as in a numeric kernel. If a
/// <c>restrict</c> argument is the only way that it has to an allocation, the promise cannot be broken, and need not be tracked.
/// </summary>
internal sealed class SelfContained
{
    private readonly HashSet<long>? namedStatics;
    private readonly ObjectInfo?[] plainInfos;

    public SelfContained(Function function)
    {
        plainInfos = [.. function.Parameters.Select(parameter => IsRestrict(parameter)
            ? new ObjectInfo(
                parameter.Kind, parameter.Name, parameter.Type with { Qualifiers = parameter.Type.Qualifiers & ~Qualifiers.Restrict },
                parameter.Span)
            : null)];
        Expr[] nodes = plainInfos.Any(info => info is not null) ? [.. Walks.Expressions(function.Body!)] : [];
        if (nodes.Length > 0 && function.FurtherArguments is null && !nodes.Any(MayBringPointer))
        {
            namedStatics =
            [
                .. nodes.OfType<Expr.Name>().Where(name => !name.Variable.IsAutomatic).Select(name => (long)name.Variable.Slot),
            ];
        }
    }

    /// <summary>Whether the promises of all <c>restrict</c> parameters hold, whatever the body does with these arguments.</summary>
    public bool KeepsPromises(ReadOnlySpan<Value> arguments)
    {
        for (int index = 0; namedStatics is not null && index < plainInfos.Length; index++)
        {
            long target = AllocationName.Identity(arguments[index].Tag);
            if (plainInfos[index] is null || !arguments[index].HasProvenance)
            {
                continue;
            }

            for (int other = 0; other < plainInfos.Length; other++)
            {
                if (other != index && AllocationName.Identity(arguments[other].Tag) == target)
                {
                    return false;
                }
            }

            if (target <= LibraryObject.LastSlot || namedStatics.Contains(target))
            {
                return false;
            }
        }

        return namedStatics is not null;
    }

    /// <summary>A <c>restrict</c> parameter as an ordinary pointer; null for any other.</summary>
    public ObjectInfo? PlainInfo(int parameter) => plainInfos[parameter];

    private static bool IsRestrict(Variable variable) => variable.Type.Qualifiers.HasFlag(Qualifiers.Restrict);

    /// <summary>Also true of what could redirect a <c>restrict</c> pointer, or write through one that points to <c>const</c>.</summary>
    private static bool MayBringPointer(Expr node) => node switch
    {
        Expr.Call call => call.Callee is not Expr.FunctionName { Function.Native: not null } || call.Type is PointerType or RecordType
            || call.Arguments.Any(argument => !argument.Type.IsArithmetic),
        Expr.Assign { Place: Expr.Name { Variable: var target } } => IsRestrict(target),
        Expr.AddressOf { Place: Expr.Name { Variable: var variable } } => IsRestrict(variable),
        Expr.Load or Expr.Update when node.Type is PointerType => Places.AccessedBy(node) is not Expr.Name { Variable.IsAutomatic: true },
        Expr.Member { IsLValue: false, Type: PointerType } => true,
        Expr.Convert { Type: PointerType } convert => convert.IsExplicit || convert.Operand.Type is not PointerType,
        _ => false,
    };
}
