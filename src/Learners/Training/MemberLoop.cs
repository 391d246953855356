namespace Weft.Learners;

internal static class MemberLoop
{
    /// <summary>Runs independent trainings side by side if there are enough for the threads, and otherwise in turn.</summary>
    /// <param name="context">The threads.</param>
    /// <param name="count">The number of trainings.</param>
    /// <param name="train">Takes the index of one, and whether it may use the threads itself.</param>
    public static void ForMembers(this TrainingContext context, int count, Action<int, bool> train)
    {
        if (count >= context.Threads && !context.IsOnCluster)
        {
            context.For(count, member => train(member, false));
            return;
        }

        for (var member = 0; member < count; member++)
        {
            train(member, true);
        }
    }
}
