using Weft.Text;

namespace Weft.Contract.Tests;

internal sealed class TokenFeatureCases : ICases
{
    public IEnumerable<Case> Steps =>
    [
        Case.Of("TokenFeatures of words", row => row.Words.WordFeatures()),
        Case.Of(
            "TokenFeatures joined", row => TokenFeatures.Concat(row.Words.WordFeatures(1, minCount: 9), row.WordKinds.WindowFeatures())),
    ];
}
