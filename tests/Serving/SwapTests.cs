using System.Collections.Concurrent;
using System.Net;
using Weft.Learners;

namespace Weft.Serving.Tests;

internal sealed class SwapTests
{
    [Test]
    public async Task Concurrent_requests_are_all_answered_by_a_whole_model_while_files_come_and_go()
    {
        const int Clients = 8, MostRequestsEach = 20_000;
        var path = Models.CopyOf(Models.Linear);
        using var server = await Server.StartAsync(path);
        var answered = new ConcurrentDictionary<DateTimeOffset, int>();
        var swaps = SwapAsync();
        await Task.WhenAll([swaps, .. Enumerable.Range(0, Clients).Select(client => Task.Run(() => AskAsync(client)))]);
        TestContext.Out.WriteLine($"Answers by model: {string.Join(", ", answered.Values)}");
        Assert.That(answered.Keys, Is.EquivalentTo(new[] { Models.Linear.TrainedAt, Models.Forest.TrainedAt }));

        async Task AskAsync(int client)
        {
            for (var request = 0; request < MostRequestsEach && !swaps.IsCompleted; request++)
            {
                var bird = Models.Birds[((request * Clients) + client) % Models.Birds.Length];
                var (status, answer) = await server.PostAsync(bird.ToJson());
                Assert.That(status, Is.EqualTo(HttpStatusCode.OK));
                var trainedAt = answer.GetProperty("trainedAt").GetDateTimeOffset();
                (trainedAt == Models.Linear.TrainedAt ? Models.Linear : Models.Forest).Check(bird, answer);
                answered.AddOrUpdate(trainedAt, 1, (_, count) => count + 1);
            }
        }

        async Task SwapAsync()
        {
            foreach (var next in new[] { Models.Forest, Models.Linear, Models.Forest, Models.Linear })
            {
                var bytes = File.ReadAllBytes(next.Path);
                Replace(path, bytes[..(bytes.Length / 2)]);
                await server.UntilAsync(async () => (await server.StatusAsync()).Fault is not null);
                next.Model.Save(path);
                await server.UntilAsync(async () => await server.StatusAsync() == (next.TrainedAt, null));
            }
        }
    }

    [Test]
    public async Task A_bad_file_is_logged_and_the_old_model_stays_until_a_good_one_comes()
    {
        var path = Models.CopyOf(Models.Linear);
        using var server = await Server.StartAsync(path);
        var forest = File.ReadAllBytes(Models.Forest.Path);
        var flipped = forest.ToArray();
        flipped[flipped.Length / 2] ^= 1;
        var bird = new Placeholder<Bird>();

        await KeepsAsync(() => Replace(path, flipped), "damaged");
        await KeepsAsync(() => Replace(path, "species,island,bill_length_mm\n"u8.ToArray()), "not a Weft model");
        await KeepsAsync(() => Model.Create(bird, bird.BodyMassG).Save(path), "Classification");
        await KeepsAsync(() => File.Delete(path), "Could not find");

        // A slow copy, straight into place.
        await KeepsAsync(() => File.WriteAllBytes(path, forest[..1000]), "truncated");
        using (var rest = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite))
        {
            rest.Write(forest.AsSpan(1000));
        }

        await server.UntilAsync(async () => await server.StatusAsync() == (Models.Forest.TrainedAt, null));
        Models.Forest.Check(Models.Birds[0], (await server.PostAsync(Models.Birds[0].ToJson())).Body);

        async Task KeepsAsync(Action spoil, string reason)
        {
            spoil();
            await server.UntilAsync(async () => (await server.StatusAsync()).Fault?.Contains(reason) == true);
            await server.UntilLoggedAsync(reason);
            Models.Linear.Check(Models.Birds[0], (await server.PostAsync(Models.Birds[0].ToJson())).Body);
        }
    }

    [Test]
    public async Task A_file_of_the_same_length_and_time_is_noticed()
    {
        var (path, time) = (Models.NewPath(), new DateTime(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc));
        var bytes = File.ReadAllBytes(Models.Linear.Path);
        Replace(path, bytes, time);
        using var server = await Server.StartAsync(path);

        bytes[^1] ^= 1;
        Replace(path, bytes, time);

        await server.UntilLoggedAsync("Keeping the model");
        Assert.That((await server.StatusAsync()).TrainedAt, Is.EqualTo(Models.Linear.TrainedAt));
    }

    [Test]
    public async Task A_row_that_only_the_new_model_refuses_gets_a_400_that_names_the_field()
    {
        var path = Models.CopyOf(Models.Linear);
        using var server = await Server.StartAsync(path);
        var unweighed = (Models.Birds[0] with { BodyMassG = null }).ToJson();
        Assert.That((await server.PostAsync(unweighed)).Status, Is.EqualTo(HttpStatusCode.OK));

        var strict = Models.Fit(bird => Features.Concat(bird.BillLengthMm, bird.BodyMassG).Standardize());
        strict.Model.Save(path);
        await server.UntilAsync(async () => (await server.StatusAsync()).TrainedAt == strict.TrainedAt);

        var (status, problem) = await server.PostAsync(unweighed);
        Assert.That(status, Is.EqualTo(HttpStatusCode.BadRequest));
        Assert.That(problem.GetProperty("errors").EnumerateObject().Select(error => error.Name), Is.EqualTo(new[] { "bodyMassG" }));
    }

    [Test]
    public async Task Without_a_good_model_the_server_does_not_start()
    {
        var path = Models.NewPath();
        var absent = await Server.RunAsync("--model", path, "--port", "0");
        File.WriteAllBytes(path, File.ReadAllBytes(Models.Linear.Path)[..100]);
        var cut = await Server.RunAsync("--model", path, "--port", "0");

        Assert.That((absent.ExitCode, cut.ExitCode), Is.EqualTo((1, 1)));
        Assert.That(absent.Log, Does.Contain(path).And.Contain("\"train\"").And.Not.Contain("listening"));
        Assert.That(cut.Log, Does.Contain(path).And.Contain("truncated").And.Not.Contain("listening"));
    }

    private static void Replace(string path, byte[] bytes, DateTime? writtenAt = null)
    {
        var beside = Models.NewPath();
        File.WriteAllBytes(beside, bytes);
        File.SetLastWriteTimeUtc(beside, writtenAt ?? DateTime.UtcNow);
        File.Move(beside, path, overwrite: true);
    }
}
