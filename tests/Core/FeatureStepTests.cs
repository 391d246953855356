namespace Weft.Tests;

public class FeatureStepTests
{
    private static readonly Placeholder<int> Number = new();

    [Test]
    public void Features_leave_the_pipeline_as_named_vectors_that_later_rows_do_not_overwrite([Values] bool sparse)
    {
        var vectors = Model.Create(Number, new Bits(sparse).ApplyTo(Number)).PredictAll(Enumerable.Range(0, 3000).Select(n => n % 8))
            .ToArray();
        Assert.That(
            vectors.Select(v => v["bit0"] + (2 * v["bit1"]) + (4 * v["bit2"])),
            Is.EqualTo(Enumerable.Range(0, 3000).Select(n => n % 8)));
        Assert.That(vectors[5].Values.ToArray(), Is.EqualTo(new[] { 1, 0, 1 }));
        Assert.That(vectors[6].ToString(), Is.EqualTo("[bit1: 1, bit2: 1]"));
    }

    [Test]
    public void A_feature_outside_the_space_is_the_steps_error()
    {
        var error = Assert.Throws<StepException>(
            () => _ = Model.Create(Number, new Bits(sparse: true).ApplyTo(Number)).PredictAll([1, 8]).ToList());
        Assert.That(error.Message, Does.StartWith("Step Bits(Input), row 2: Feature 3 cannot come next"));
    }

    private sealed class Bits(bool sparse) : FeatureTransformer
    {
        public override string Name => "Bits";

        protected override void Check(StepInputs inputs) => inputs.Expect(1)[0].Expect<int>();

        protected override FeatureSpace Describe(StepInputs inputs) => new(3, bit => $"bit{bit}", sparse);

        protected override void Transform(Batch inputs, FeatureWriter output)
        {
            for (var row = 0; row < inputs.Count; row++)
            {
                var number = inputs.Values<int>(0)[row];
                foreach (var bit in Enumerable.Range(0, 4).Where(bit => ((number >> bit) & 1) == 1))
                {
                    if (sparse)
                    {
                        output.Add(bit, 1);
                    }
                    else
                    {
                        output.Dense[(row * 3) + bit] = 1;
                    }
                }

                if (sparse)
                {
                    output.EndRow();
                }
            }
        }
    }
}
