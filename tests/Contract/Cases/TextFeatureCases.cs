using Weft.Text;

namespace Weft.Contract.Tests;

internal sealed class TextFeatureCases : ICases
{
    public IEnumerable<Case> Steps =>
    [
        Case.Of("TextFeatures: words", row => row.Text.LowerCase().Tokens(new WhitespaceTokenizer()).RemoveStopWords(StopWords.English)
            .Ngrams(maxLength: 3, minCount: 2, maxSize: 60).TfIdf()),
        Case.Of("TextFeatures: a list", row => row.Words.RemoveStopWords(["road"], ignoreCase: false).Ngrams(2, minLength: 2)),
        Case.Of("TextFeatures: characters",
            row => row.Text.Normalize().StripAccents().CharacterNgrams().TfIdf(unitLength: false, sublinear: true)),
        Case.Of("TextFeatures: hashed", row => Features.Concat(
            row.Words.HashedNgrams(2, buckets: 512), row.Text.HashedCharacterNgrams(buckets: 32)).TfIdf()),
        Case.Of("TextFeatures: a classifier", row =>
            row.Text.Tokens(new UniversalTokenizer()).Ngrams().TfIdf().Classify(row.Label, new LinearSvmTrainer())),
    ];
}
