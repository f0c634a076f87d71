using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>Integer arithmetic (7.8.2.1, 7.8.2.2, 7.22.6).</summary>
internal static class Integers
{
    public static NativeFunction? Find(string name) => name switch
    {
        "abs" or "labs" or "llabs" or "imaxabs" => Define(name, Magnitude),
        "div" or "ldiv" or "lldiv" or "imaxdiv" => Define(name, Divide),
        _ => null,
    };

    private static NativeFunction Define(string name, Func<NativeCall, Value> body) =>
        new(name, name[0] == 'i' ? "inttypes.h" : "stdlib.h", NativeEffects.None, body);

    private static Value Magnitude(NativeCall call) =>
        call.Representable(Int128.Abs(call[0].Bits), (IntegerType)call.ResultType, "7.22.6.1p2");

    private static Value Divide(NativeCall call)
    {
        if (call[1].Bits == 0)
        {
            throw Faults.DivisionByZero.Under("7.22.6.2p2", $"{call.Name} divides {call[0].Bits} by zero");
        }

        var type = (IntegerType)((RecordType)call.ResultType).Definition.Fields[0].Type;
        (Int128 quotient, Int128 remainder) = Int128.DivRem(call[0].Bits, call[1].Bits);
        var result = new Page((int)call.ResultType.Size);
        Representation.Encode(call.Store, result, 0, type, call.Representable(quotient, type, "7.22.6.2p2"));
        Representation.Encode(call.Store, result, type.Bytes, type, new Value((long)remainder));
        return Value.Of(new Aggregate(result));
    }
}
