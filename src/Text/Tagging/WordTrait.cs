namespace Weft.Text;

/// <summary>Something to know of a token. Saved models hold these numbers, so neither they nor their meaning may change.</summary>
internal enum WordTrait
{
    Word,
    Lower,
    Shape,
    Prefix1,
    Prefix2,
    Prefix3,
    Suffix1,
    Suffix2,
    Suffix3,
    Suffix4,
}
