namespace Cholera.Libc;

/// <summary>The state of a stream. A standard stream starts with none of these.</summary>
[Flags]
internal enum StreamFlags
{
    None = 0,
    Readable = 1,
    Writable = 2,
    Appends = 4,

    /// <summary>Attached to a file; a stream without one is a standard stream.</summary>
    HasFile = 8,
    Closed = 16,
    AtEnd = 32,
    Failed = 64,
    Narrow = 128,
    Wide = 256,

    /// <summary>The direction of an update stream since it was last positioned or flushed.</summary>
    Reading = 512,
    Writing = 1024,

    /// <summary><c>setvbuf</c> has been called.</summary>
    Configured = 2048,
    HasBuffer = 4096,

    Update = Readable | Writable,
    Oriented = Narrow | Wide,
}
