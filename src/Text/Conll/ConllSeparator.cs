namespace Weft.Text;

/// <summary>What stands between the columns of a CoNLL file.</summary>
public enum ConllSeparator
{
    /// <summary>One tab. A value may hold spaces.</summary>
    Tab,

    /// <summary>Any run of spaces and tabs.</summary>
    Spaces,
}
