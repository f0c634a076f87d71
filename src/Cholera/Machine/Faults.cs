using Cholera.Diagnostics;

namespace Cholera.Machine;

/// <summary>The undefined behaviours of the language that show at run time.</summary>
internal static class Faults
{
    public static readonly UndefinedKinds All = [];

    public static readonly UndefinedKind UnsequencedWriteWrite = All.Define(
        "unsequenced-write-write", "6.5p2",
        "Two side effects on one scalar object must be ordered by a sequence point.",
        "give each modification a statement of its own");

    public static readonly UndefinedKind UnsequencedReadWrite = All.Define(
        "unsequenced-read-write", "6.5p2",
        "An expression that modifies a scalar object may read it only before a sequence point, after one, or to compute what is stored.",
        "move the modification to a statement of its own, before or after the read");

    public static readonly UndefinedKind SignedOverflow = All.Define(
        "signed-overflow", "6.5p5",
        "The result of signed arithmetic must fit its type.",
        "use a wider or an unsigned type, or test the operands first");

    public static readonly UndefinedKind DivisionByZero = All.Define(
        "division-by-zero", "6.5.5p5",
        "The right operand of an integer `/` or `%` must not be zero.",
        "test the divisor first");

    public static readonly UndefinedKind DivisionOverflow = All.Define(
        "division-overflow", "6.5.5p6",
        "Both `/` and `%` need a quotient that fits the type, which the least value divided by -1 does not.",
        "treat a divisor of -1 as a case of its own");

    public static readonly UndefinedKind ShiftCount = All.Define(
        "shift-count", "6.5.7p3",
        "A shift count must be at least 0 and less than the width of the promoted left operand.",
        "test the count, or shift a wider type");

    public static readonly UndefinedKind ShiftOverflow = All.Define(
        "shift-overflow", "6.5.7p4",
        "A signed value may be shifted left only if it is not negative and the result fits its type.",
        "shift an unsigned value");

    public static readonly UndefinedKind FloatToInteger = All.Define(
        "float-to-integer-overflow", "6.3.1.4p1",
        "A floating value may be converted to an integer type only if its whole part fits that type.",
        "test the range before converting");

    public static readonly UndefinedKind UninitialisedRead = All.Define(
        "uninitialised-read", "6.3.2.1p2",
        "An automatic variable whose address is never taken must be given a value before it is read.",
        "initialise the variable where it is declared");

    public static readonly UndefinedKind IndeterminateValue = All.Define(
        "indeterminate-value", "6.2.4p6",
        "A value that comes from uninitialised memory may be copied, but not computed with, branched on or printed.",
        "initialise the object before it is used");

    public static readonly UndefinedKind TrapRepresentation = All.Define(
        "trap-representation", "6.2.6.1p5",
        "The bytes that are read must represent a value of the lvalue's type; for `_Bool` that is 0 or 1.",
        "read the bytes as `unsigned char`");

    public static readonly UndefinedKind NullDereference = All.Define(
        "null-dereference", "6.5.3.2p4",
        "A null pointer must not be dereferenced or called.",
        "test the pointer first");

    public static readonly UndefinedKind InvalidPointer = All.Define(
        "invalid-pointer", "6.5.3.2p4",
        "A pointer that is used must point into an object; "
            + "one made from an integer does only if that object's address was taken as an integer.",
        "derive the pointer from the object that it should reach");

    public static readonly UndefinedKind OutOfBounds = All.Define(
        "out-of-bounds", "6.5.6p8",
        "An access must lie wholly inside the object that its pointer was derived from.",
        "check the index or the size against the object's length");

    public static readonly UndefinedKind SubscriptOutOfRange = All.Define(
        "subscript-out-of-range", "6.5.6p8",
        "A subscript must stay inside its own array, even where that array is part of a larger object.",
        "check the index against the array's declared length");

    public static readonly UndefinedKind PointerArithmetic = All.Define(
        "pointer-arithmetic", "6.5.6p8",
        "Pointer arithmetic must start at an object and end inside it or just past its end.",
        "compute with indexes, and form the pointer once the index is known to be in range");

    public static readonly UndefinedKind UnrelatedSubtraction = All.Define(
        "unrelated-pointer-subtraction", "6.5.6p9",
        "Two pointers may be subtracted only if they point to elements of one array.",
        "convert both to `uintptr_t` if the distance between addresses is meant");

    public static readonly UndefinedKind UnrelatedComparison = All.Define(
        "unrelated-pointer-comparison", "6.5.8p5",
        "`<`, `<=`, `>` and `>=` may compare pointers only into one object.",
        "use `==` or `!=`, or convert both to `uintptr_t`");

    public static readonly UndefinedKind PointerToInteger = All.Define(
        "pointer-to-integer-overflow", "6.3.2.3p6",
        "A pointer may be converted only to an integer type that can hold its address.",
        "convert it to `uintptr_t`");

    public static readonly UndefinedKind UseAfterFree = All.Define(
        "use-after-free", "7.22.3p1",
        "Once memory is freed, neither it nor any pointer to it may be used.",
        "free the memory after its last use");

    public static readonly UndefinedKind UseAfterScope = All.Define(
        "use-after-scope", "6.2.4p2",
        "Once its block ends, neither an automatic object nor any pointer to it may be used.",
        "declare the object in an outer block, or allocate it with `malloc`");

    public static readonly UndefinedKind InvalidFree = All.Define(
        "invalid-free", "7.22.3.3p2",
        "`free` and `realloc` take only a null pointer or one that an allocation function returned.",
        "pass the pointer exactly as `malloc` returned it");

    public static readonly UndefinedKind Misaligned = All.Define(
        "misaligned-pointer", "6.3.2.3p7",
        "A pointer must be aligned for the type that it points to.",
        "copy the bytes with `memcpy`");

    public static readonly UndefinedKind EffectiveType = All.Define(
        "effective-type", "6.5p7",
        "An object may be accessed only as its own type, that type with another sign, a character type, or through a union.",
        "copy the bytes with `memcpy`, or use a union");

    public static readonly UndefinedKind ConstWrite = All.Define(
        "write-to-const", "6.7.3p7",
        "An object that is defined `const` must not be modified.",
        "remove `const` from the object's definition");

    public static readonly UndefinedKind VolatileAccess = All.Define(
        "plain-access-to-volatile", "6.7.3p7",
        "An object that is defined `volatile` must be accessed through a `volatile` lvalue.",
        "keep `volatile` in the pointer's type");

    public static readonly UndefinedKind LiteralWrite = All.Define(
        "write-to-string-literal", "6.4.5p7",
        "A string literal must not be modified.",
        "copy it into an array, as in `char s[] = \"…\";`");

    public static readonly UndefinedKind OverlappingAssignment = All.Define(
        "overlapping-assignment", "6.5.16.1p3",
        "An object that is assigned from another may overlap it only exactly, and with a compatible type.",
        "copy through a temporary variable");

    public static readonly UndefinedKind Restrict = All.Define(
        "restrict-violation", "6.7.3.1p4",
        "While a `restrict` pointer is in force, bytes that are reached through it and modified may be reached through no other pointer.",
        "remove `restrict`, or pass objects that do not overlap");

    public static readonly UndefinedKind IncompatibleCall = All.Define(
        "incompatible-call", "6.5.2.2p9",
        "A function must be called through a type that is compatible with its definition.",
        "make the declaration or the pointer's type match the function's definition");

    public static readonly UndefinedKind ArgumentMismatch = All.Define(
        "argument-mismatch", "6.5.2.2p6",
        "A call without a prototype must pass the number and the promoted types of arguments that the function takes.",
        "declare the function with a prototype");

    public static readonly UndefinedKind StaticArrayArgument = All.Define(
        "static-array-argument", "6.7.6.3p7",
        "The argument for a parameter declared `[static N]` must point to at least N elements.",
        "pass a large enough array, or remove `static`");

    public static readonly UndefinedKind MissingReturn = All.Define(
        "missing-return-value", "6.9.1p12",
        "The value of a call must not be used if the function reached its closing brace.",
        "end every path through the function with `return`");

    public static readonly UndefinedKind NoReturnReturns = All.Define(
        "noreturn-function-returns", "6.7.4p8",
        "A `_Noreturn` function must not return.",
        "remove `_Noreturn`, or end the function with `exit` or `abort`");

    public static readonly UndefinedKind ArrayLength = All.Define(
        "variable-length-not-positive", "6.7.6.2p5",
        "The length of a variable-length array must be greater than zero.",
        "test the length before the declaration");

    public static readonly UndefinedKind ArrayLengthMismatch = All.Define(
        "variable-length-mismatch", "6.7.6.2p6",
        "Where two array types must be compatible, their lengths must be equal at run time.",
        "give both arrays the same length");

    public static readonly UndefinedKind InvalidJump = All.Define(
        "invalid-longjmp", "7.13.2.1p2",
        "`longjmp` needs a buffer that `setjmp` filled in a function, and within a variable-length array's scope, that has not ended.",
        "call `setjmp` in a function that is still running when `longjmp` is called");

    public static readonly UndefinedKind MissingVaEnd = All.Define(
        "va-end-missing", "7.16.1.3p2",
        "Each `va_start` and `va_copy` must be matched by a `va_end` before the function returns.",
        "call `va_end` on every path to a `return`");

    /// <summary>The checks that real builds switch off, each of which has an obvious meaning when it is off.</summary>
    public static readonly ImmutableArray<UndefinedKind> Allowable =
    [
        SignedOverflow, ShiftOverflow, EffectiveType, Misaligned, Restrict, SubscriptOutOfRange, PointerArithmetic,
        UnrelatedComparison, UnrelatedSubtraction, PointerToInteger, IncompatibleCall, VolatileAccess, MissingVaEnd,
    ];
}
