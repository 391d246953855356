namespace Weft;

/// <summary>A transformer whose results are named features, of rows or of their tokens.</summary>
internal interface IFeatureStep
{
    FeatureSpace Describe(StepInputs inputs);
}
