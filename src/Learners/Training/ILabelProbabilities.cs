namespace Weft.Learners;

/// <summary>A prediction that gives each label a probability.</summary>
internal interface ILabelProbabilities<TLabel>
    where TLabel : notnull
{
    LabelProbabilities<TLabel> Scores { get; }
}
