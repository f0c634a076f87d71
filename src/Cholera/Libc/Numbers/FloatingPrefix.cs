using System.Runtime.InteropServices;

namespace Cholera.Libc;

/// <summary>Collects characters for as long as they could be the start of a floating number (7.22.1.3p3), with no look-ahead.</summary>
internal sealed class FloatingPrefix
{
    private readonly List<char> characters = [];
    private Part part;
    private string word = "";
    private bool isHexadecimal;
    private bool hasPoint;
    private int digits;

    private enum Part
    {
        Sign,
        Start,
        Significand,
        ExponentSign,
        Exponent,
        Word,
        Payload,
        End,
    }

    public ReadOnlySpan<char> Characters => CollectionsMarshal.AsSpan(characters);

    public bool TryAdd(int character)
    {
        if (!Multibyte.IsValid(character) || After(char.ToLowerInvariant((char)character)) is not { } next)
        {
            return false;
        }

        part = next;
        characters.Add((char)character);
        return true;
    }

    private Part? After(char character) => (part, character) switch
    {
        (Part.Sign, '+' or '-') => Part.Start,
        (Part.Sign or Part.Start, 'i') => BeginWord("nfinity"),
        (Part.Sign or Part.Start, 'n') => BeginWord("an("),
        (Part.Sign or Part.Start or Part.Significand, _) => InSignificand(character),
        (Part.ExponentSign, '+' or '-') or (Part.ExponentSign or Part.Exponent, >= '0' and <= '9') => Part.Exponent,
        (Part.Word, _) when word.StartsWith(character) => character == '(' ? Part.Payload : BeginWord(word[1..]),
        (Part.Payload, ')') => Part.End,
        (Part.Payload, '_' or (>= '0' and <= '9') or (>= 'a' and <= 'z')) => Part.Payload,
        _ => null,
    };

    private Part BeginWord(string rest)
    {
        word = rest;
        return Part.Word;
    }

    private Part? InSignificand(char character)
    {
        if (NumberParsing.Digit(character) < (isHexadecimal ? 16 : 10))
        {
            digits++;
        }
        else if (character == '.' && !hasPoint)
        {
            hasPoint = true;
        }
        else if (character == 'x' && Characters is ['0'] or ['+' or '-', '0'])
        {
            (isHexadecimal, digits) = (true, 0);
        }
        else
        {
            return digits > 0 && character == (isHexadecimal ? 'p' : 'e') ? Part.ExponentSign : null;
        }

        return Part.Significand;
    }
}
