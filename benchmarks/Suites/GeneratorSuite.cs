using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Weft.Generators;

namespace Weft.Benchmarks;

/// <summary>The generator on 500 structs of ten fields, a file each: a rerun after one gains a field, against a run from nothing.</summary>
internal sealed class GeneratorSuite : ISuite
{
    private const int Structs = 500;
    private static readonly CSharpParseOptions Language = new(LanguageVersion.CSharp14);

    public string Name => "generator";

    public void Run(Comparison comparison)
    {
        MetadataReference[] references =
            [.. Net100.References.All, MetadataReference.CreateFromFile(typeof(StructAttribute).Assembly.Location)];
        SyntaxTree[] parsed = [.. Enumerable.Range(0, Structs).Select(index => Parse(index, ""))];

        // A new path makes a new tree, so that nothing the generator remembers applies and yet parsing is not timed.
        CSharpCompilation Fresh() => CSharpCompilation.Create(
            "App",
            parsed.Select((tree, index) => tree.WithFilePath($"Row{index}.cs")),
            references,
            new(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable));

        var compilation = Fresh();
        var driver = RunCold(compilation);
        var edits = 0;
        GeneratorDriver Rerun()
        {
            var index = ++edits % Structs;
            compilation = compilation.ReplaceSyntaxTree(
                compilation.SyntaxTrees[index], Parse(index, $"public int Added{edits} {{ get; init; }}"));
            return driver = driver.RunGenerators(compilation);
        }

        comparison.Compare(
            $"Generate {Structs} structs",
            1,
            Contender.Of("Weft, after an edit to one", Rerun, Files),
            Contender.Of("Weft, cold", () => RunCold(Fresh()), Files));
    }

    private static GeneratorDriver RunCold(Compilation compilation) =>
        CSharpGeneratorDriver.Create([new WeftGenerator().AsSourceGenerator()], parseOptions: Language).RunGenerators(compilation);

    private static string Files(GeneratorDriver driver) => $"{driver.GetRunResult().GeneratedTrees.Length} files";

    private static SyntaxTree Parse(int index, string addedMember) => CSharpSyntaxTree.ParseText(
        $$"""
        using System;
        using System.Collections.Generic;
        using Weft;

        namespace App;

        [Struct]
        public sealed partial record Row{{index}}(Guid Id, string Name, int? Age, double Score)
        {
            [Field("home_town")] public string? Town { get; init; }
            public DateOnly Joined { get; init; }
            public DayOfWeek Day { get; init; }
            public int Visits { get; init; } = 1;
            public List<float> History { get; init; } = [];
            public Row{{index / 2}}? Parent { get; init; }
            {{addedMember}}
        }
        """,
        Language);
}
