using Weft.Text;

namespace Weft.Contract.Tests;

/// <summary>Steps whose other cases also have one that ONNX cannot express.</summary>
internal sealed class ExportableCases : ICases
{
    public IEnumerable<Case> Steps =>
    [
        Case.Of("Hashed features", row => Features.Concat(row.X, row.Sometimes, row.City.OneHot()).Hashed(3)),
        Case.Of("N-grams of tokens", row => Features.Concat(
            row.Words.Ngrams(3).TfIdf(), row.Words.Ngrams(2, minLength: 2).TfIdf(unitLength: false, sublinear: true))),
    ];
}
