using Weft.Csv;

namespace Weft.Orleans.Tests;

[Platform(Exclude = "Win", Reason = "Making a link takes a privilege there.")]
internal sealed class FolderTests : ClusterTest
{
    [OneTimeSetUp]
    public void WriteOutside() => Rows.WriteAvro(Path.Join(Rows.WriteCsv(Shared.Outside), "secret.avro"), Rows.Sales[..99]);

    [Test]
    public async Task Nothing_outside_is_read_by_any_path_or_link()
    {
        var (links, files, below) = (Shared.In(), Rows.WriteCsv(Shared.In()), Shared.In());
        Directory.CreateSymbolicLink($"{links}/folder", Shared.Outside);
        Directory.CreateSymbolicLink($"{links}/up", "../..");
        Directory.CreateSymbolicLink($"{links}/second", "first");
        Directory.CreateSymbolicLink($"{links}/first", "folder/../in-private");
        File.CreateSymbolicLink($"{links}/dangling.csv", $"{Shared.Outside}/absent.csv");
        File.CreateSymbolicLink($"{files}/8.csv", $"{Shared.Outside}/2.csv");
        Directory.CreateSymbolicLink($"{Directory.CreateDirectory($"{below}/a").FullName}/b", Shared.Outside);

        foreach (var input in new[]
        {
            ClusterFiles.Csv(Shared.Outside),
            ClusterFiles.Csv($"{Shared.Outside}/absent.csv"),
            ClusterFiles.Csv($"{links}/../../in-private/2.csv"),
            ClusterFiles.Csv($"{links}/folder"),
            ClusterFiles.Csv($"{links}/folder/2.csv"),
            ClusterFiles.Csv($"{links}/up/in-private/2.csv"),
            ClusterFiles.Csv($"{links}/second/2.csv"),
            ClusterFiles.Csv($"{links}/dangling.csv"),
            ClusterFiles.Csv(links, new() { FilePattern = "folder/*" }),
            ClusterFiles.Csv(links, new() { FilePattern = "folder/../in-private/*" }),
            ClusterFiles.Csv(files),
            ClusterFiles.Avro(below),
            ClusterFiles.Csv(Shared.Out()),
        })
        {
            var error = await Wait.ForErrorAsync<UnauthorizedAccessException>(Cluster.FitAsync(Rows.Classifier(), input));
            Assert.That(error.Message, Does.StartWith("Silo S0").And.Not.Contain("secret"), $"{input}");
        }
    }

    [Test]
    public async Task Links_that_stay_inside_are_followed_and_a_loop_is_an_error()
    {
        var (files, links) = (Rows.WriteCsv(Shared.In()), Shared.In());
        Directory.CreateSymbolicLink($"{links}/latest", $"../{Path.GetFileName(files)}");
        File.CreateSymbolicLink($"{links}/loop.csv", "loop.csv");

        var model = await Cluster.FitAsync(Rows.Classifier(), ClusterFiles.Csv($"{links}/absent/../latest/"));

        AssertSame(model, Rows.Classifier().Fit(new CsvReader<Sale>($"{links}/latest")));
        await Wait.ForErrorAsync<IOException>(Cluster.FitAsync(Rows.Classifier(), ClusterFiles.Csv($"{links}/loop.csv")));
    }

    [Test]
    public async Task A_file_that_becomes_a_link_during_the_job_is_not_read()
    {
        var (files, replacement) = (Rows.WriteCsv(Shared.In()), $"{Shared.Outside}/7.csv");
        File.SetLastWriteTimeUtc(replacement, File.GetLastWriteTimeUtc($"{files}/7.csv"));
        var reports = new Reports(report =>
        {
            if (report is { Stage: "Counting rows", IsFinished: true })
            {
                File.Delete($"{files}/7.csv");
                File.CreateSymbolicLink($"{files}/7.csv", replacement);
            }
        });

        await Wait.ForErrorAsync<UnauthorizedAccessException>(
            Cluster.FitAsync(Rows.Classifier(), ClusterFiles.Csv(files), new() { Progress = reports }));
    }

    [Test]
    public async Task Nothing_outside_is_written_by_any_path_or_link()
    {
        var (input, model, used) = (ClusterFiles.Csv(Rows.WriteCsv(Shared.In())), Rows.Scorer(), Shared.Out());
        var (links, before) = (Directory.CreateDirectory(Shared.Out()).FullName, Directory.GetFileSystemEntries(Shared.Outside));
        Directory.CreateSymbolicLink($"{links}/folder", Shared.Outside);
        Directory.CreateSymbolicLink($"{links}/dangling", $"{Shared.Outside}/new");
        await Cluster.ScoreAsync(model, input, ClusterOutput.Csv(used));
        File.Delete($"{used}/part-00003.csv");
        File.CreateSymbolicLink($"{used}/part-00003.csv", $"{Shared.Outside}/new.csv");

        foreach (var output in new[] { Shared.In(), $"{links}/../../in-private/new", $"{links}/folder/new", $"{links}/dangling", used })
        {
            await Wait.ForErrorAsync<UnauthorizedAccessException>(Cluster.ScoreAsync(model, input, ClusterOutput.Csv(output)));
        }

        Assert.That(Directory.GetFileSystemEntries(Shared.Outside), Is.EquivalentTo(before));
    }

    [Test, Platform("Linux")]
    public void A_file_that_was_opened_through_a_link_is_caught_afterwards()
    {
        var folder = Shared.In();
        using var opened = File.OpenRead(File.CreateSymbolicLink($"{folder}/swapped.csv", $"{Shared.Outside}/2.csv").FullName);

        Assert.Throws<UnauthorizedAccessException>(() => new FolderGuard([folder], "ReadFolders").Confirm(opened));
    }
}
