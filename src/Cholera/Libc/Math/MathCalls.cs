using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>Floating arguments and results in the types of the call, so that one body serves a function's three precisions.</summary>
internal static class MathCalls
{
    extension(NativeCall call)
    {
        public FloatingType Precision => call.ResultType is ComplexType complex ? complex.Part : (FloatingType)call.ResultType;

        public FloatFormat Format => call.Precision.Format;

        public FloatingType RealType(int index) => call.ArgumentTypes[index] as FloatingType
            ?? throw Faults.ArgumentMismatch.Raise(
                $"`{call.Function.Name}` needs a real floating argument, and is given `{call.ArgumentTypes[index]}`");

        public Float80 Real(int index) => call[index].AsFloating(call.RealType(index));

        public ComplexParts Complex(int index)
        {
            FloatingType part = ((ComplexType)call.ArgumentTypes[index]).Part;
            return new(call[index].AsComplex.Real.AsFloating(part), call[index].AsComplex.Imaginary.AsFloating(part));
        }

        public Value Yield(MathResult result)
        {
            if (result.Error != MathError.None)
            {
                Errno.Set(call.Store, result.Error == MathError.Domain ? Errno.Domain : Errno.Range);
            }

            return Value.OfFloating(result.Value, call.Precision);
        }

        public Value Yield(ComplexParts result) =>
            Value.Of(new ComplexNumber(Value.OfFloating(result.Real, call.Precision), Value.OfFloating(result.Imaginary, call.Precision)));
    }
}
