using System.Collections.Specialized;
using System.Configuration;
using System.Drawing;

namespace Peer;

public enum Theme { Light, Dark, Contrast }

[Flags]
public enum Access { None = 0, Read = 1, Write = 2, Delete = 4 }

/// <summary>One setting of each type. ApplicationSettingsBase finds them by reflection.</summary>
public sealed class Settings : ApplicationSettingsBase
{
    [UserScopedSetting] public string? String { get; set; }
    [UserScopedSetting] public bool Boolean { get; set; }
    [UserScopedSetting] public int Int32 { get; set; }
    [UserScopedSetting] public long Int64 { get; set; }
    [UserScopedSetting] public double Double { get; set; }
    [UserScopedSetting] public float Single { get; set; }
    [UserScopedSetting] public decimal Decimal { get; set; }
    [UserScopedSetting] public DateTime DateTime { get; set; }
    [UserScopedSetting] public DateTimeOffset DateTimeOffset { get; set; }
    [UserScopedSetting] public TimeSpan TimeSpan { get; set; }
    [UserScopedSetting] public Guid Guid { get; set; }
    [UserScopedSetting] public Uri? Uri { get; set; }
    [UserScopedSetting] public Theme Enum { get; set; }
    [UserScopedSetting] public Access Flags { get; set; }
    [UserScopedSetting] public int? NullableInt32 { get; set; }
    [UserScopedSetting] public Color Color { get; set; }
    [UserScopedSetting] public Point Point { get; set; }
    [UserScopedSetting] public Size Size { get; set; }
    [UserScopedSetting] public Rectangle Rectangle { get; set; }
    [UserScopedSetting] public StringCollection? StringCollection { get; set; }
    [UserScopedSetting] public string[]? StringArray { get; set; }
    [UserScopedSetting] public int[]? Int32Array { get; set; }
    [UserScopedSetting] public double[]? DoubleArray { get; set; }
    [UserScopedSetting] public byte[]? Bytes { get; set; }

    [UserScopedSetting, SettingsManageability(SettingsManageability.Roaming)]
    public string? Roaming { get; set; }
}
