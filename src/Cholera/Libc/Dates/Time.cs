using Cholera.Machine;

namespace Cholera.Libc;

/// <summary><c>time.h</c> (7.27). The clock stands still, so that runs can be compared, and local time is UTC.</summary>
internal static class Time
{
    /// <summary>2000-01-01 00:00:00 UTC.</summary>
    private const long Now = 946684800;

    private const int UtcBase = 1;
    private const NativeEffects Converts = NativeEffects.Reads | Errno.Effects;

    public static NativeFunction? Find(string name) => name switch
    {
        "clock" => new(name, "time.h", NativeEffects.None, _ => Value.Zero),
        "time" => new(name, "time.h", NativeEffects.Writes, Current),
        "timespec_get" => new(name, "time.h", NativeEffects.Writes, CurrentExactly),
        "difftime" => new(name, "time.h", NativeEffects.None, call => Value.OfDouble((double)((Int128)call[0].Bits - call[1].Bits))),
        "mktime" => new(name, "time.h", Converts, Normalise),
        "gmtime" or "localtime" => new(name, "time.h", Converts, BreakDown),
        "asctime" => new(name, "time.h", Converts, call => Spell(call, call.Pointer(0))),
        "ctime" => new(name, "time.h", Converts, call => BreakDown(call) is { IsNull: false } time ? Spell(call, time) : Value.Zero),
        "strftime" or "wcsftime" => Text.Define(name, "time.h", name[0] == 'w', Converts, Format),
        _ => null,
    };

    private static IntegerType TimeType(Target target) => target.Long.Bytes == 8 ? target.Long : target.LongLong;

    private static Value Current(NativeCall call)
    {
        if (!call[0].IsNull)
        {
            call.Store.Write(call[0], TimeType(call.Target), new Value(Now));
        }

        return new Value(Now);
    }

    private static Value CurrentExactly(NativeCall call)
    {
        if (call[1].Bits != UtcBase)
        {
            return Value.Zero;
        }

        call.Store.Write(call.Pointer(0), TimeType(call.Target), new Value(Now));
        call.Store.Write(call[0].Plus(TimeType(call.Target).Size), call.Target.Long, Value.Zero);
        return call[1];
    }

    private static Value Normalise(NativeCall call)
    {
        var time = new BrokenDownTime(call.Store, call.Pointer(0));

        // UTC has no summer time, but a program that leaves the member unset is wrong in any other zone.
        _ = time[TimeField.IsSummer];
        long seconds = time.ToSeconds();
        return time.TrySet(seconds) ? new Value(seconds) : Errno.Fail(call, Errno.Overflow);
    }

    private static Value BreakDown(NativeCall call)
    {
        long seconds = call.Store.Load(call.Pointer(0), TimeType(call.Target)).Determinate().Bits;
        Value result = LibraryState.Calendar.Pointer;
        return new BrokenDownTime(call.Store, result).TrySet(seconds) ? result : Errno.Fail(call, Errno.Overflow, 0);
    }

    private static Value Spell(NativeCall call, Value pointer)
    {
        var time = new BrokenDownTime(call.Store, pointer);
        ReadOnlySpan<(TimeField, string, int, int)> ranges =
        [
            (TimeField.Second, "tm_sec", 0, 60), (TimeField.Minute, "tm_min", 0, 59), (TimeField.Hour, "tm_hour", 0, 23),
            (TimeField.Day, "tm_mday", 1, 31), (TimeField.Month, "tm_mon", 0, 11), (TimeField.Weekday, "tm_wday", 0, 6),
            (TimeField.Year, "tm_year", 1000 - BrokenDownTime.FirstYear, 9999 - BrokenDownTime.FirstYear),
        ];
        foreach ((TimeField field, string member, int least, int most) in ranges)
        {
            if (time[field] < least || time[field] > most)
            {
                throw LibraryFaults.InvalidArgument.Under(
                    "7.27.3.1p3", $"{call.Name} needs `{member}` from {least} to {most}, and it is {time[field]}");
            }
        }

        new Text(call, isWide: false).WriteString(LibraryState.TimeText.Pointer, TimeFormat.Expand(call, [.. "%c\n"], time));
        return LibraryState.TimeText.Pointer;
    }

    /// <summary>If the text does not fit, the array is indeterminate (7.27.3.5p8).</summary>
    private static Value Format(Text text)
    {
        NativeCall call = text.Call;
        List<int> format = text.Read(call.Pointer(2), []);
        List<int> result = TimeFormat.Expand(call, [.. format], new BrokenDownTime(call.Store, call.Pointer(3)));
        if (result.Count >= call.Size(1))
        {
            call.Store.Fill(call.Pointer(0), call.Size(1) * text.Width, null);
            return Value.Zero;
        }

        text.WriteString(call.Pointer(0), result);
        call.RequireApart(call[0], (long)result.Count * text.Width, call[2], (format.Count + 1L) * text.Width);
        return new Value(result.Count - 1);
    }
}
