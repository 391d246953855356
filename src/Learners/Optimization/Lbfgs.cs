using System.Numerics.Tensors;

namespace Weft.Learners;

/// <summary>Limited-memory BFGS with a backtracking line search, for convex objectives (Nocedal and Wright, chapter 7).</summary>
internal sealed class Lbfgs(IObjective objective, TrainingContext context)
{
    private const int MaxBacktracks = 30;
    private const double SufficientDecrease = 1e-4;

    // Objectives are computed in floats, so values closer than this cannot be told apart.
    private const double RelativeNoise = 1e-6;

    private readonly List<Correction> _history = [];
    private readonly double[] _direction = new double[objective.Dimensions];
    private double[] _point = new double[objective.Dimensions];
    private double[] _gradient = new double[objective.Dimensions];
    private double[] _trialPoint = new double[objective.Dimensions];
    private double[] _trialGradient = new double[objective.Dimensions];
    private double _value;

    public int HistoryLength { get; init; } = 10;

    /// <summary>Starts at zero, and stops when no element of the gradient exceeds the tolerance or no step helps.</summary>
    public double[] Minimize(int maxIterations, double tolerance)
    {
        _value = objective.Evaluate(_point, _gradient);
        for (var done = 0; done < maxIterations && Math.Abs(TensorPrimitives.MaxMagnitude<double>(_gradient)) > tolerance; done++)
        {
            ChooseDirection();
            if (!TryStep())
            {
                break;
            }

            Remember();
            context.Report(done + 1, maxIterations, _value);
        }

        return _point;
    }

    /// <summary>The two-loop recursion: minus the gradient, times the inverse Hessian that the history implies.</summary>
    private void ChooseDirection()
    {
        TensorPrimitives.Negate<double>(_gradient, _direction);
        Span<double> alphas = stackalloc double[_history.Count];
        for (var i = _history.Count - 1; i >= 0; i--)
        {
            alphas[i] = TensorPrimitives.Dot<double>(_history[i].Step, _direction) / _history[i].Curvature;
            TensorPrimitives.MultiplyAdd<double>(_history[i].GradientChange, -alphas[i], _direction, _direction);
        }

        var scale = _history is [.., var newest]
            ? newest.Curvature / TensorPrimitives.SumOfSquares<double>(newest.GradientChange)
            : 1 / Math.Max(1, TensorPrimitives.Norm<double>(_gradient));
        TensorPrimitives.Multiply<double>(_direction, scale, _direction);
        for (var i = 0; i < _history.Count; i++)
        {
            var beta = TensorPrimitives.Dot<double>(_history[i].GradientChange, _direction) / _history[i].Curvature;
            TensorPrimitives.MultiplyAdd<double>(_history[i].Step, alphas[i] - beta, _direction, _direction);
        }
    }

    private bool TryStep()
    {
        var slope = TensorPrimitives.Dot<double>(_gradient, _direction);
        var step = 1.0;
        for (var attempt = 0; attempt < MaxBacktracks && slope < 0; attempt++)
        {
            TensorPrimitives.MultiplyAdd<double>(_direction, step, _point, _trialPoint);
            var value = objective.Evaluate(_trialPoint, _trialGradient);

            // Near the minimum the decrease drowns in rounding, and the slope decides instead (Hager and Zhang's condition).
            if (value <= _value + (SufficientDecrease * step * slope)
                || (value <= _value + (RelativeNoise * Math.Abs(_value))
                    && Math.Abs(TensorPrimitives.Dot<double>(_trialGradient, _direction)) <= -0.9 * slope))
            {
                (_point, _trialPoint, _gradient, _trialGradient, _value) = (_trialPoint, _point, _trialGradient, _gradient, value);
                return true;
            }

            // The minimum of the parabola through what is known, kept within sensible bounds.
            var fitted = -slope * step * step / (2 * (value - _value - (slope * step)));
            step = double.IsFinite(fitted) ? Math.Clamp(fitted, 0.1 * step, 0.5 * step) : 0.1 * step;
        }

        return false;
    }

    /// <summary>Turns the trial buffers, which now hold the previous point, into the newest correction.</summary>
    private void Remember()
    {
        TensorPrimitives.Subtract<double>(_point, _trialPoint, _trialPoint);
        TensorPrimitives.Subtract<double>(_gradient, _trialGradient, _trialGradient);
        var curvature = TensorPrimitives.Dot<double>(_trialPoint, _trialGradient);
        if (curvature <= 0)
        {
            return;
        }

        _history.Add(new Correction(_trialPoint, _trialGradient, curvature));
        if (_history.Count > HistoryLength)
        {
            (_trialPoint, _trialGradient, _) = _history[0];
            _history.RemoveAt(0);
        }
        else
        {
            (_trialPoint, _trialGradient) = (new double[_point.Length], new double[_point.Length]);
        }
    }

    private sealed record Correction(double[] Step, double[] GradientChange, double Curvature);
}
