namespace Weft.Orleans;

/// <summary>The first order of a session. A silo checks that it can do the job, and answers with the files that it finds.</summary>
[GenerateSerializer]
internal sealed record Setup(string RowType, Location Input, IPlan Plan, bool WantsProgress) : IOrder<Listing>;

/// <summary>What kind of job it is, and all that stays the same throughout it.</summary>
internal interface IPlan;

/// <summary>A message from the client, which a silo answers with a <typeparamref name="TReply"/> or a <see cref="Failure"/>.</summary>
internal interface IOrder<TReply>
    where TReply : class;

/// <summary>The reply to an order that has no result.</summary>
[GenerateSerializer]
internal sealed record Done;

/// <summary>A <see cref="FitProgress"/> on its way to the client, ahead of the reply.</summary>
[GenerateSerializer]
internal sealed record ProgressNote(string Stage, long Completed, long? Total, double? Loss, long? MemoryNeeded, bool IsFinished)
{
    public static ProgressNote Of(FitProgress report) =>
        new(report.Stage, report.Completed, report.Total, report.Loss, report.MemoryNeeded, report.IsFinished);

    public FitProgress ToReport() =>
        new(Stage, Completed) { Total = Total, Loss = Loss, MemoryNeeded = MemoryNeeded, IsFinished = IsFinished };
}
