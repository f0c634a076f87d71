namespace Cholera.Libc;

/// <summary>The proleptic Gregorian calendar, for any year that an <c>int</c> can count. Days are counted from 1970-01-01.</summary>
internal static class Calendar
{
    public const int SecondsPerDay = 24 * 60 * 60;

    /// <summary>The calendar repeats after this many years, so a date is moved into the range of <see cref="DateOnly"/> and back.</summary>
    private const int CycleYears = 400;
    private const int CycleDays = 146097;

    private static readonly int Epoch = new DateOnly(1970, 1, 1).DayNumber;

    /// <summary>The quotient rounded down, and the remainder that is never negative.</summary>
    public static (long Quotient, int Remainder) Split(long number, int divisor) =>
        Math.DivRem(number, divisor) is var (quotient, remainder) && remainder < 0
            ? (quotient - 1, (int)remainder + divisor)
            : (quotient, (int)remainder);

    /// <summary>The month counts from 0, and may be out of range.</summary>
    public static long FirstDayOf(long year, long month)
    {
        (long years, int monthInYear) = Split(month, 12);
        (long cycles, int yearInCycle) = Split(year + years - 1, CycleYears);
        return (cycles * CycleDays) + new DateOnly(yearInCycle + 1, monthInYear + 1, 1).DayNumber - Epoch;
    }

    /// <summary>The year, and a date that is right in all but its year.</summary>
    public static (long Year, DateOnly Date) DateOf(long day)
    {
        (long cycles, int dayInCycle) = Split(day + Epoch, CycleDays);
        var date = DateOnly.FromDayNumber(dayInCycle);
        return ((cycles * CycleYears) + date.Year, date);
    }

    /// <summary>ISO 8601: a week belongs to the year that has its Thursday. Both days count from 0, and weekdays from Sunday.</summary>
    public static (long Year, long Week) IsoWeek(long year, long dayOfYear, long weekday)
    {
        (long owner, DateOnly thursday) = DateOf(FirstDayOf(year, 0) + dayOfYear - Split(weekday - 1, 7).Remainder + 3);
        return (owner, ((thursday.DayOfYear - 1) / 7) + 1);
    }
}
