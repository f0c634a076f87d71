using System.Globalization;
using Cholera.Machine;
using static Cholera.Libc.TimeField;

namespace Cholera.Libc;

/// <summary>The conversions of <c>strftime</c> in the C locale (7.27.3.5).</summary>
internal static class TimeFormat
{
    private static DateTimeFormatInfo Names => DateTimeFormatInfo.InvariantInfo;

    public static List<int> Expand(NativeCall call, ReadOnlySpan<int> format, BrokenDownTime time)
    {
        List<int> output = [];
        while (!format.IsEmpty)
        {
            int length = Math.Min(format.Length, format is ['%', 'E' or 'O', ..] ? 3 : format[0] == '%' ? 2 : 1);
            if (format[0] != '%')
            {
                output.Add(format[0]);
            }
            else if (LetterOf(format[..length]) is var letter && Abbreviated(letter) is { } longer)
            {
                output.AddRange(Expand(call, [.. longer], time));
            }
            else
            {
                output.AddRange([.. Convert(letter, time) ?? throw LibraryFaults.InvalidFormat.Under(
                    "7.27.3.5p6", $"`{Text.Quote(format[..length])}` in the format of {call.Name} is not a conversion")]);
            }

            format = format[length..];
        }

        return output;
    }

    /// <summary>The modifiers change nothing in this locale. Zero for a faulty specification.</summary>
    private static int LetterOf(ReadOnlySpan<int> specification) => specification switch
    {
        [_, _] or [_, 'E', 'c' or 'C' or 'x' or 'X' or 'y' or 'Y'] => specification[^1],
        [_, 'O', 'd' or 'e' or 'H' or 'I' or 'm' or 'M' or 'S' or 'u' or 'U' or 'V' or 'w' or 'W' or 'y'] => specification[^1],
        _ => 0,
    };

    private static string? Abbreviated(int letter) => letter switch
    {
        'c' => "%a %b %e %T %Y",
        'D' or 'x' => "%m/%d/%y",
        'F' => "%Y-%m-%d",
        'r' => "%I:%M:%S %p",
        'R' => "%H:%M",
        'T' or 'X' => "%H:%M:%S",
        _ => null,
    };

    private static string? Convert(int letter, BrokenDownTime time) => letter switch
    {
        'a' => Name(Names.AbbreviatedDayNames, time[Weekday]),
        'A' => Name(Names.DayNames, time[Weekday]),
        'b' or 'h' => Name(Names.AbbreviatedMonthNames, time[Month]),
        'B' => Name(Names.MonthNames, time[Month]),
        'C' => Number(Calendar.Split(time.Year, 100).Quotient),
        'd' => Number(time[Day]),
        'e' => Number(time[Day], 1).PadLeft(2),
        'g' => Number(Calendar.Split(IsoWeek(time).Year, 100).Remainder),
        'G' => Number(IsoWeek(time).Year, 1),
        'H' => Number(time[Hour]),
        'I' => Number(((time[Hour] + 11) % 12) + 1),
        'j' => Number(time[DayOfYear] + 1, 3),
        'm' => Number(time[Month] + 1),
        'M' => Number(time[Minute]),
        'n' => "\n",
        'p' => time[Hour] < 12 ? "AM" : "PM",
        'S' => Number(time[Second]),
        't' => "\t",
        'u' => Number(((time[Weekday] + 6) % 7) + 1, 1),
        'U' => Number((time[DayOfYear] + 7 - time[Weekday]) / 7),
        'V' => Number(IsoWeek(time).Week),
        'w' => Number(time[Weekday], 1),
        'W' => Number((time[DayOfYear] + 7 - ((time[Weekday] + 6) % 7)) / 7),
        'y' => Number(Calendar.Split(time.Year, 100).Remainder),
        'Y' => Number(time.Year, 1),
        'z' => time[IsSummer] < 0 ? "" : "+0000",
        'Z' => time[IsSummer] < 0 ? "" : "UTC",
        '%' => "%",
        _ => null,
    };

    private static (long Year, long Week) IsoWeek(BrokenDownTime time) => Calendar.IsoWeek(time.Year, time[DayOfYear], time[Weekday]);

    /// <summary>What a member out of its range gives is unspecified.</summary>
    private static string Name(string[] names, long index) =>
        index >= 0 && index < names.Length && names[index] is not "" ? names[index] : "?";

    private static string Number(long number, int digits = 2) => number.ToString("D" + digits, CultureInfo.InvariantCulture);
}
