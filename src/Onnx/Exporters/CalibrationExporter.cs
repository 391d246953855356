namespace Weft.Onnx;

internal static class CalibrationExporter
{
    // As in the Platt curve itself.
    private const double LeastProbability = 1e-15;

    public static OnnxValue Export(StepContext step, OnnxValue probabilities)
    {
        var curves = step.State.ReadParts<ISavable>("curves");
        if (curves is [var only])
        {
            var second = Through(only, probabilities.Columns(1));
            return Shorthands.Join([second.Scalar(1.0) - second, second]);
        }

        var each = Shorthands.Join(curves.Select((curve, label) => Through(curve, probabilities.Columns(label))));
        var sum = each.SumOver(1, keepsAxis: true);
        return sum.IsEqualTo(0.0).Choose(sum.Scalar(1.0 / curves.Length), each / sum);
    }

    private static OnnxValue Through(ISavable curve, OnnxValue probability) =>
        curve.Id == "weft.plattCurve" ? Platt(StateReader.Of(curve), probability) : Isotonic(StateReader.Of(curve), probability);

    private static OnnxValue Platt(StateReader curve, OnnxValue probability)
    {
        var least = probability.Scalar(LeastProbability);
        var logOdds = (probability.Apply(Ops.Max, least) / (probability.Scalar(1.0) - probability).Apply(Ops.Max, least)).Apply(Ops.Log);
        return ((logOdds * logOdds.Scalar(curve.ReadDouble("slope"))) + logOdds.Scalar(curve.ReadDouble("intercept"))).Apply(Ops.Sigmoid);
    }

    /// <summary>The number of knots that have been reached picks a segment. The two outside the knots are level.</summary>
    private static OnnxValue Isotonic(StateReader curve, OnnxValue probability)
    {
        var (knots, values) = (curve.ReadDoubles("knots"), curve.ReadDoubles("values"));
        var segment = probability.Apply(Ops.GreaterOrEqual, probability.Doubles(knots)).Cast(OnnxType.Int64).SumOver(1, keepsAxis: true);
        var share = (probability - Pick([0, .. knots])) / Pick([1, .. Steps(knots), 1]);
        return Pick([values[0], .. values]) + (Pick([0, .. Steps(values), 0]) * share);

        OnnxValue Pick(double[] table) => probability.Doubles(table).Apply(Ops.Gather, segment);

        static IEnumerable<double> Steps(double[] points) => points.Zip(points.Skip(1), (from, to) => to - from);
    }
}
