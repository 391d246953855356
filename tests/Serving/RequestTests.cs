using System.Net;
using System.Text;

namespace Weft.Serving.Tests;

internal sealed class RequestTests
{
    private const string Good = """{"island":"Dream","billLengthMm":50.1,"billDepthMm":18.9,"flipperLengthMm":197,"bodyMassG":3775}""";

    private Server _server;

    [OneTimeSetUp]
    public async Task Start() => _server = await Server.StartAsync(Models.Linear.Path);

    [OneTimeTearDown]
    public void Stop() => _server.Dispose();

    [Test]
    public async Task The_answers_are_the_models_and_mostly_the_true_species()
    {
        var right = 0;
        foreach (var bird in Models.Birds)
        {
            var (_, answer) = await _server.PostAsync(bird.ToJson());
            Models.Linear.Check(bird, answer);
            right += answer.GetProperty("species").GetString() == bird.Species ? 1 : 0;
        }

        Assert.That(right, Is.GreaterThan(0.97 * Models.Birds.Length));
    }

    [Test]
    public async Task An_optional_field_may_be_absent_and_a_byte_order_mark_present()
    {
        var (_, answer) = await _server.PostAsync("\uFEFF" + Good.Replace(",\"bodyMassG\":3775", ""));
        Models.Linear.Check(new Bird("", "Dream", 50.1, 18.9, 197, null), answer);
    }

    [TestCase("50.1", "\"long\"", "billLengthMm", "Expected a number, or null.")]
    [TestCase("50.1", "\"50.1\"", "billLengthMm", "Expected a number")]
    [TestCase("50.1", "[50.1]", "billLengthMm", "Expected a number")]
    [TestCase("197", "197.5", "flipperLengthMm", "Expected a whole number")]
    [TestCase("\"Dream\"", "7", "island", "Expected Unicode text.")]
    [TestCase("\"Dream\"", "null", "island", "Expected Unicode text.")]
    [TestCase("Dream", "\\ud800", "island", "Expected Unicode text.")]
    [TestCase("\"island\":\"Dream\",", "", "island", "This field is required.")]
    [TestCase("\"billDepthMm\":18.9,", "", "billDepthMm", "required, though it may be null")]
    [TestCase("bodyMassG", "bodyMas", "bodyMas", "The fields are island, billLengthMm, billDepthMm, flipperLengthMm, bodyMassG.")]
    [TestCase("bodyMassG", "BodyMassG", "BodyMassG", "no such field")]
    [TestCase("bodyMassG", "billDepthMm", "billDepthMm", "given twice")]
    [TestCase("bodyMassG", "\\ud800", "$", "not valid Unicode")]
    [TestCase("50.1", "NaN", "billLengthMm", "not valid JSON, at line 1, byte 34")]
    [TestCase("50.1", "\"NaN\"", "billLengthMm", "Expected a number")]
    [TestCase("50.1", "1e999", "billLengthMm", "number")]
    [TestCase("18.9", "-18.9", "billDepthMm", "above 0")]
    [TestCase("3775", "0", "bodyMassG", "above 0")]
    [TestCase("3775", "3000000000", "bodyMassG", "to 2147483647")]
    [TestCase("18.9", "1e300", "billDepthMm", "too large for a float")]
    [TestCase("3775}", "", "bodyMassG", "not valid JSON")]
    [TestCase("}", "}}", "$", "not valid JSON")]
    [TestCase("}", ",}", "$", "not valid JSON")]
    [TestCase(Good, "", "$", "Expected a JSON object.")]
    [TestCase(Good, "null", "$", "Expected a JSON object.")]
    [TestCase(Good, "[]", "$", "Expected a JSON object.")]
    [TestCase(Good, "island=Dream", "$", "not valid JSON, at line 1, byte 1")]
    public async Task A_bad_request_gets_a_400_that_names_the_field(string good, string bad, string field, string reason)
    {
        var (status, problem) = await _server.PostAsync(Good.Replace(good, bad));

        Assert.That(status, Is.EqualTo(HttpStatusCode.BadRequest));
        Assert.That(problem.GetProperty("errors").EnumerateObject().Select(error => error.Name), Is.EqualTo(new[] { field }));
        Assert.That(problem.GetProperty("errors").GetProperty(field)[0].GetString(), Does.Contain(reason));
    }

    [Test]
    public async Task Every_field_at_fault_is_named_at_once()
    {
        var (_, problem) = await _server.PostAsync(Good.Replace("island", "iland").Replace("197", "true"));
        Assert.That(
            problem.GetProperty("errors").EnumerateObject().Select(error => error.Name),
            Is.EquivalentTo(new[] { "iland", "island", "flipperLengthMm" }));
    }

    [Test]
    public async Task A_request_with_one_byte_changed_is_answered_or_explained()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 500; trial++)
        {
            var body = Encoding.UTF8.GetBytes(Good);
            body[random.Next(body.Length)] = (byte)random.Next(256);
            var (status, answer) = await _server.PostAsync(body);
            Assert.That(
                status == HttpStatusCode.OK || (status == HttpStatusCode.BadRequest && answer.GetProperty("errors").GetPropertyCount() > 0),
                $"{status} for {Convert.ToHexString(body)}");
        }
    }

    [Test]
    public async Task Another_content_type_gets_a_415() => Assert.That(
        (await _server.PostAsync(Encoding.UTF8.GetBytes(Good), "text/plain")).Status, Is.EqualTo(HttpStatusCode.UnsupportedMediaType));

    [Test]
    public async Task A_body_over_the_limit_gets_a_413()
    {
        Assert.That((await _server.PostAsync(Good.PadRight(64 * 1024))).Status, Is.EqualTo(HttpStatusCode.OK));

        // Waiting for leave to send keeps the refusal from racing the upload.
        using var request = new HttpRequestMessage(HttpMethod.Post, "/predict") { Headers = { ExpectContinue = true } };
        request.Content = new StringContent(Good.PadRight((64 * 1024) + 1), Encoding.UTF8, "application/json");
        using var response = await _server.Client.SendAsync(request);
        Assert.That(response.StatusCode, Is.EqualTo(HttpStatusCode.RequestEntityTooLarge));
    }
}
