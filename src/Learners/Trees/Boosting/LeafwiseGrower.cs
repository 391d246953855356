using System.Runtime.Intrinsics;

namespace Weft.Learners;

/// <summary>Grows boosted trees one after another, always splitting the leaf that gains most, and adds them to the scores.</summary>
internal sealed class LeafwiseGrower
{
    // A side with less curvature than this, for rows of weight 1, is already as sure as it can get.
    private const double MinCurvature = 1e-3;
    private const int WorkPerGradient = 8;
    private const int WorkPerMovedRow = 2;

    private readonly BoostingData _data;
    private readonly GradientBoostingTrainer _settings;
    private readonly BoostedLoss _loss;
    private readonly double _minChildWeight;
    private readonly Shard[] _shards;
    private readonly ShardLoop _loop;
    private readonly HistogramPass _histograms;
    private readonly List<GrowingNode> _nodes = [];
    private readonly PriorityQueue<GrowingNode, (double, int)> _splittable = new();
    private readonly TreeBuilder _tree = new();

    public LeafwiseGrower(BoostingData data, GradientBoostingTrainer settings, BoostedLoss loss, double minChildWeight, bool isParallel)
    {
        (_data, _settings, _loss, _minChildWeight, _loop) = (data, settings, loss, minChildWeight, new(data.Rows.Context, isParallel));
        _shards = [.. data.ShardBounds.Zip(data.ShardBounds.Skip(1), (first, end) => new Shard(data, first, end - first))];
        _histograms = new(data, _shards, _loop);
    }

    public Tree Grow(int score, SeededRandom random)
    {
        var work = (double)WorkPerGradient * _data.Rows.Count;
        _loop.Run(_shards.Length, work, shard => _shards[shard].Begin(_loss, score, _settings.RowFraction, random.Split(shard)));
        var magnitudes = Total();
        _loop.Run(_shards.Length, _data.Rows.Count, shard => _shards[shard].Round(magnitudes));
        DrawFeatures(random.Split(-1));

        _nodes.Clear();
        _splittable.Clear();
        var root = AddNode(depth: 0, Total(), mayGrow: true);
        _histograms.FindCut(root);
        Offer(root);
        for (var leaves = 2; leaves <= _settings.MaxLeaves && _splittable.TryDequeue(out var best, out _); leaves++)
        {
            Split(best, mayGrow: leaves < _settings.MaxLeaves);
        }

        foreach (var leaf in _nodes.Where(node => node.Left is null))
        {
            _histograms.Release(leaf);
            _tree.Leaf(leaf.Index, leaf.Weight);
            _tree.AddValue(0, ValueOf(leaf) * _loss.ScaleOf(score));
        }

        _loop.Run(_shards.Length, _data.Rows.Count, shard => AddToScores(_shards[shard], _loss.Scores[score]));
        return _tree.Build();
    }

    private Vector128<double> Total() => _shards.Aggregate(Vector128<double>.Zero, static (total, shard) => total + shard.Total);

    private double ValueOf(GrowingNode leaf) => _settings.LearningRate * Math.Clamp(leaf.Step, -_loss.MaxStep, _loss.MaxStep);

    private void DrawFeatures(SeededRandom random)
    {
        var isLeftOut = _histograms.IsLeftOut.AsSpan();
        if (_settings.FeatureFraction < 1 && !isLeftOut.IsEmpty)
        {
            isLeftOut.Fill(true);
            isLeftOut[..Math.Max(1, (int)Math.Round(_settings.FeatureFraction * isLeftOut.Length, MidpointRounding.AwayFromZero))].Clear();
            random.Shuffle(isLeftOut);
        }
    }

    private GrowingNode AddNode(int depth, Vector128<double> total, bool mayGrow)
    {
        var (index, count, weight) = (_nodes.Count, 0, 0.0);
        foreach (var shard in _shards)
        {
            (count, weight) = (count + shard.CountOf(index), weight + shard.WeightOf(index));
        }

        // A little less, so that rounding never refuses a child of exactly the least weight.
        var least = Math.Max(_minChildWeight / weight * total[1] * (1 - 1e-6), MinCurvature * _data.Rows.UnitWeight);
        var maySplit = mayGrow && count > 1 && total[1] >= 2 * least && !(depth >= _settings.MaxDepth);
        _nodes.Add(new(index, depth, count, weight, new(total, least, _settings.L2), maySplit));
        return _nodes[index];
    }

    private void Offer(GrowingNode node)
    {
        if (node.Cut.Feature >= 0)
        {
            _splittable.Enqueue(node, (-node.Gain, node.Index));
        }
    }

    private void Split(GrowingNode node, bool mayGrow)
    {
        var (cut, feature) = (node.Cut, _data.Features[node.Cut.Feature]);
        _loop.Run(
            _shards.Length,
            (double)WorkPerMovedRow * node.Count,
            shard => _shards[shard].Split(node.Index, feature, cut.LastLeftBin, cut.MissingGoesRight ?? true));
        var (left, right) = (AddNode(node.Depth + 1, cut.Left, mayGrow), AddNode(node.Depth + 1, node.Limits.Total - cut.Left, mayGrow));
        var threshold = feature.ThresholdBetween(cut.LastLeftBin, cut.LastLeftBin + 1);
        node.MissingGoesRight = cut.MissingGoesRight ?? right.Weight > left.Weight;
        node.Left = _tree.Split(node.Index, feature.Index, threshold, node.MissingGoesRight, node.Gain / _data.Rows.TotalWeight);
        _histograms.FindCuts(node, left.Count <= right.Count ? left : right, left.Count <= right.Count ? right : left);
        Offer(left);
        Offer(right);
    }

    private void AddToScores(Shard shard, double[] scores)
    {
        foreach (var node in _nodes)
        {
            if (node.Left is { } left)
            {
                shard.Follow(node.Index, left, _data.Features[node.Cut.Feature], node.Cut.LastLeftBin, node.MissingGoesRight);
            }
            else
            {
                shard.AddToScores(node.Index, ValueOf(node), scores);
            }
        }
    }
}
