namespace Weft.Learners.Tests;

public class OptimizerTests
{
    private const int Rows = 7;

    private static Optimizer[] Plain =>
    [
        .. Enum.GetValues<LearningRateSchedule>().SelectMany(schedule => new GradientDescent[]
        {
            new() { Schedule = schedule },
            new() { Schedule = schedule, Momentum = 0.8 },
            new() { Schedule = schedule, Momentum = 0.8, Nesterov = true },
        }),
        new AdaGrad { LearningRate = 0.3, Epsilon = 0.1, InitialSum = 2 },
        new RmsProp { Rho = 0.7, Decay = 0.2, Epsilon = 0.01 },
        new AdaDelta { Rho = 0.8, Epsilon = 0.01 },
        new Adam { LearningRate = 0.1, Beta1 = 0.7, Beta2 = 0.9, Epsilon = 0.01 },
        new Pegasos { BaseRate = 0.7, Lambda = 0.2 },
        new AdaGradRda { LearningRate = 0.5, Epsilon = 0.1, L1 = 0.3, L2 = 0.6, ExampleCount = 3 },
    ];

    [Test]
    public void It_follows_its_formula([ValueSource(nameof(Plain))] Optimizer optimizer, [Values] bool isSparse, [Values(1, 3)] int columns)
    {
        var (actual, path) = Run(optimizer, optimizer, new(Rows, columns, isSparse));
        Assert.That(actual, Is.EqualTo(path[^1]).Within(1e-4));
    }

    [Test]
    public void Averaging_gives_the_mean_of_the_path([ValueSource(nameof(Plain))] Optimizer inner)
    {
        var (actual, path) = Run(new ParameterAveraging(inner), inner, new(Rows, 3, inner is not (Pegasos or AdaGradRda)));
        Assert.That(actual, Is.EqualTo(actual.Select((_, i) => path.SkipLast(1).Average(point => point[i])).ToArray()).Within(1e-4));
    }

    private static (float[] Actual, List<double[]> Path) Run(Optimizer optimizer, Optimizer formula, ParameterBlock block)
    {
        var (state, gradient, random) = (optimizer.Start(block), new BlockGradient(block), new Random(1));
        var (w, a, b) = (new double[block.Length], new double[block.Length], new double[block.Length]);
        List<double[]> path = [[.. w]];
        for (var t = 1; t <= 40; t++)
        {
            for (var row = Rows - 1; row >= 0; row--)
            {
                var isTouched = !block.IsSparse || random.Next(3) == 0;
                for (int column = 0, i = row * block.Columns; column < block.Columns; column++, i++)
                {
                    var g = isTouched ? gradient.Row(row)[column] = (2 * random.NextSingle()) - 0.8f : 0;
                    if (isTouched || formula is Pegasos or AdaGradRda)
                    {
                        w[i] = Next(formula, t, w[i], g, ref a[i], ref b[i]);
                    }
                }
            }

            var excess = formula is Pegasos pegasos ? Math.Max(1, Math.Sqrt(pegasos.Lambda * w.Sum(x => x * x))) : 1;
            path.Add([.. w = [.. w.Select(x => x / excess)]]);
            state.Step(gradient);
            gradient.Clear();
            Assert.That(state.Read([2]).ToArray(), Is.EqualTo(w[(2 * block.Columns)..(3 * block.Columns)]).Within(1e-4));
        }

        return (state.Finish(), path);
    }

    private static double Next(Optimizer optimizer, int t, double w, double g, ref double a, ref double b)
    {
        switch (optimizer)
        {
            case GradientDescent o:
                a = (o.Momentum * a) + g;
                return w - (o.LearningRate / new[] { 1, t, Math.Sqrt(t) }[(int)o.Schedule] * (o.Nesterov ? g + (o.Momentum * a) : a));
            case AdaGrad o:
                a += g * g;
                return w - (o.LearningRate * g / (o.Epsilon + Math.Sqrt(o.InitialSum + a)));
            case RmsProp o:
                a = (o.Rho * a) + ((1 - o.Rho) * g * g);
                return w - (o.LearningRate * g / ((1 + (o.Decay * (t - 1))) * (o.Epsilon + Math.Sqrt(a))));
            case AdaDelta o:
                a = (o.Rho * a) + ((1 - o.Rho) * g * g);
                var u = g * Math.Sqrt(b + o.Epsilon) / Math.Sqrt(a + o.Epsilon);
                b = (o.Rho * b) + ((1 - o.Rho) * u * u);
                return w - u;
            case Adam o:
                (a, b) = ((o.Beta1 * a) + ((1 - o.Beta1) * g), (o.Beta2 * b) + ((1 - o.Beta2) * g * g));
                var rate = o.LearningRate * Math.Sqrt(1 - Math.Pow(o.Beta2, t)) / (1 - Math.Pow(o.Beta1, t));
                return w - (rate * a / (Math.Sqrt(b) + o.Epsilon));
            case Pegasos o:
                return (w * (1 - (o.BaseRate / t))) - (o.BaseRate * g / (o.Lambda * t));
            case AdaGradRda o:
                (a, b) = (a - g, b + (g * g));
                return Math.Sign(a) * Math.Max(0, Math.Abs(a) - (t * o.L1 / o.ExampleCount))
                    / (((Math.Sqrt(b) + o.Epsilon) / o.LearningRate) + (t * o.L2 / o.ExampleCount));
            default:
                throw new ArgumentException("No formula.", nameof(optimizer));
        }
    }
}
