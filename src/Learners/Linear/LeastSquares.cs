namespace Weft.Learners;

/// <summary>Minimizes ½·Σ weight·residual² + L1·‖W‖₁ + ½·L2·‖W‖² for each output. The bias is free.</summary>
internal sealed record LeastSquares(double L1, double L2, int MaxIterations, double Tolerance)
{
    private const int MaxNormalWidth = 1024;

    // The normal equations treat sparse rows as dense, which beyond these costs more than iterating over what is stored.
    private const int MaxCheapSparseWidth = 128;
    private const double MaxSparseProducts = 1e10;

    public LinearModel Fit(TrainingSet<double> data)
    {
        var targets = TargetScale.OfMoments(data);
        double[] l1 = [.. targets.Spreads.Select(spread => L1 / spread)];
        var (weights, biases) = SuitsNormalEquations(data) ? ByNormalEquations(data, targets, l1) : ByPasses(data, targets, l1);
        return targets.ToModel(data, weights, biases);
    }

    /// <summary>½·residual² against the standardized targets.</summary>
    internal static PartitionLoss<double> Loss(TargetScale scale) => (scores, targets, weights) =>
    {
        var loss = 0.0;
        for (int row = 0, i = 0; row < weights.Length; row++)
        {
            for (var output = 0; output < scale.Centers.Length; output++, i++)
            {
                var residual = weights[row] > 0 ? scores[i] - scale.Standardize(targets[i], output) : 0;
                loss += 0.5 * weights[row] * residual * residual;
                scores[i] = (float)(weights[row] * residual);
            }
        }

        return loss;
    };

    private static bool SuitsNormalEquations(TrainingSet<double> data) => data.Features.Count is > 0 and <= MaxNormalWidth and var width
        && (!data.Features.IsSparse || width <= MaxCheapSparseWidth || (double)data.RowCount * width * width <= MaxSparseProducts);

    private (float[], double[]) ByNormalEquations(TrainingSet<double> data, TargetScale targets, double[] l1)
    {
        var equations = new NormalEquations(data, targets, L2);
        return equations.Finish(L1 == 0
            ? equations.Solve()
            : new Lbfgs(equations, data.Context) { L1 = equations.L1Penalties(l1) }.Minimize(MaxIterations, Tolerance));
    }

    private (float[], double[]) ByPasses(TrainingSet<double> data, TargetScale targets, double[] l1)
    {
        var objective = new LinearObjective<double>(data, data.Outputs.Count, Loss(targets), curvature: 1, L2);
        return objective.Finish(new Lbfgs(objective, data.Context) { L1 = objective.L1Penalties(l1) }.Minimize(MaxIterations, Tolerance));
    }
}
