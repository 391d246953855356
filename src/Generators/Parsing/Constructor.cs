namespace Weft.Generators;

/// <summary>A constructor whose parameters are all fields or optional. The symbol is null for one not in the sources.</summary>
internal sealed record Constructor(IMethodSymbol? Symbol, IReadOnlyList<Constructor.Argument> Arguments)
{
    public static Constructor? Match(IMethodSymbol symbol, List<Member> members, Compilation compilation)
    {
        var arguments = new List<Argument>();
        foreach (var parameter in symbol.Parameters)
        {
            if (FindMember(parameter, members, compilation) is { } member)
            {
                arguments.Add(new(parameter.Name, parameter.Type, member, Constants.DefaultOf(parameter)));
            }
            else if (!parameter.IsOptional)
            {
                return null;
            }
        }

        return new(symbol, arguments);
    }

    public static Member? FindMember(IParameterSymbol parameter, List<Member> members, Compilation compilation) =>
        parameter.RefKind is not (RefKind.None or RefKind.In) ? null : members.Find(member =>
            Member.IsNamedBy(member.Symbol, parameter) && compilation.ClassifyCommonConversion(member.Type, parameter.Type).IsImplicit);

    public Argument? ArgumentFor(Member member) => Arguments.FirstOrDefault(argument => argument.Member == member);

    internal sealed record Argument(string Parameter, ITypeSymbol Type, Member Member, string? Default);
}
