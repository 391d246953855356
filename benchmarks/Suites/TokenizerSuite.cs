using Microsoft.ML.Tokenizers;
using Weft.Text;

namespace Weft.Benchmarks;

/// <summary>Text to an array of uncased BERT's ids, one text at a time on one thread.</summary>
internal sealed class TokenizerSuite : ISuite
{
    public string Name => "tokenizers";

    public void Run(Comparison comparison)
    {
        var vocabulary = DataFiles.Find("wordpiece/vocab.txt");
        var weft = new WordpieceTokenizer(vocabulary);
        var peer = BertTokenizer.Create(vocabulary, new BertOptions { RemoveNonSpacingMarks = true });
        (string Text, int[] Ids)[] passages =
        [
            .. File.ReadLines(DataFiles.Find("wordpiece/expected.tsv")).Select(line => line.Split('\t'))
                .Select(cells => (cells[0], Array.ConvertAll(cells[1..], piece => weft.IdOf(piece) ?? -1))),
        ];

        // The peer departs from BERT on some passages. Where it does not, both do the very same work.
        IReadOnlyList<int> PeerIds(string text) => peer.EncodeToIds(text, addSpecialTokens: false);
        var agreed = Array.FindAll(passages, passage => PeerIds(passage.Text).SequenceEqual(passage.Ids));
        Compare("all", passages);
        Compare("where both are right", agreed);
        Compare("ASCII, where both are right", Array.FindAll(agreed, passage => System.Text.Ascii.IsValid(passage.Text)));

        void Compare(string which, (string Text, int[] Ids)[] cases)
        {
            Contender Encoding(string name, Func<string, IReadOnlyList<int>> encode) => Contender.Of(
                name,
                () => Array.ConvertAll(cases, passage => encode(passage.Text)),
                results => $"{results.Zip(cases).Count(pair => pair.First.SequenceEqual(pair.Second.Ids))} of {cases.Length} as BERT");
            comparison.Compare($"WordPiece ids of a passage, {which}", cases.Length, Encoding("Weft", weft.Encode),
                Encoding("Microsoft.ML.Tokenizers", PeerIds));
        }
    }
}
