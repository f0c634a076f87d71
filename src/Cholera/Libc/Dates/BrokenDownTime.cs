using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>The members of <c>struct tm</c>, in the order of <c>time.h</c>.</summary>
internal enum TimeField
{
    Second,
    Minute,
    Hour,
    Day,
    Month,
    Year,
    Weekday,
    DayOfYear,
    IsSummer,
}

/// <summary>A <c>struct tm</c> in the program's memory. A member is read only if it is asked for, since the others may be unset.</summary>
internal readonly struct BrokenDownTime(Store store, Value pointer)
{
    public const int FirstYear = 1900;

    public long Year => this[TimeField.Year] + FirstYear;

    public long this[TimeField field] => store.Load(PlaceOf(field), store.Target.Int).Determinate().Bits;

    /// <summary>The seconds since the epoch. Members out of their ranges carry over.</summary>
    public long ToSeconds()
    {
        long day = Calendar.FirstDayOf(Year, this[TimeField.Month]) + this[TimeField.Day] - 1;
        return (day * Calendar.SecondsPerDay) + (this[TimeField.Hour] * 3600) + (this[TimeField.Minute] * 60) + this[TimeField.Second];
    }

    /// <summary>Fails, and changes nothing, if the year does not fit.</summary>
    public bool TrySet(long seconds)
    {
        (long day, int second) = Calendar.Split(seconds, Calendar.SecondsPerDay);
        (long year, DateOnly date) = Calendar.DateOf(day);
        if (store.Target.Int.Wrap(year - FirstYear) != year - FirstYear)
        {
            return false;
        }

        ReadOnlySpan<long> fields =
        [
            second % 60, second / 60 % 60, second / 3600, date.Day, date.Month - 1, year - FirstYear,
            (int)date.DayOfWeek, date.DayOfYear - 1, 0,
        ];
        for (int index = 0; index < fields.Length; index++)
        {
            store.Write(PlaceOf((TimeField)index), store.Target.Int, new Value(fields[index]));
        }

        return true;
    }

    private Value PlaceOf(TimeField field) => pointer.Plus((int)field * store.Target.Int.Size);
}
