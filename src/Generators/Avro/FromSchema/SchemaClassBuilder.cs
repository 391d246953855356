namespace Weft.Generators;

/// <summary>Names the types and members of a schema, and turns each record into a struct.</summary>
internal sealed class SchemaClassBuilder
{
    private const ValueMembers Equality =
        ValueMembers.Equatable | ValueMembers.TypedEquals | ValueMembers.ObjectEquals | ValueMembers.HashCode | ValueMembers.Operators;

    private static readonly string[] SpecificMembers = ["Schema", "Get", "Put"];

    private static readonly string[] Reserved =
    [
        "Assemble", "WeftSchema", "Equals", "GetHashCode", "GetType", "ToString", "ReferenceEquals", "MemberwiseClone", "Finalize",
    ];

    private readonly SchemaClass _owner;
    private readonly AvroType _root;
    private readonly List<AvroType> _named;
    private readonly string _container;
    private readonly Dictionary<AvroType, StructModel> _shells = [];
    private readonly Dictionary<AvroType, string> _names = [];
    private readonly Dictionary<AvroField, string> _properties = [];
    private readonly MemberTypes _types;
    private readonly DefaultValues _defaults;

    private SchemaClassBuilder(SchemaClass owner, AvroType root)
    {
        (_owner, _root, _named) = (owner, root, root.Reachable().FindAll(type => type is { Name: not null }));
        var members = NameProperties(root, owner.Own, [.. owner.TakenNames, .. owner.IsRecord ? RecordMembers : []]);
        _container = Naming.Free("Types", members.Contains);

        HashSet<string> taken = [_container, .. Reserved, .. SpecificMembers, "Value", "Instance", "TCursor"];
        var classes = new Dictionary<AvroType, string> { [root] = owner.Own.Type.Reference };
        foreach (var type in _named.Skip(1).Where(type => type.Logical is null))
        {
            _names[type] = Naming.Free(Naming.PascalCase(type.Name!), name => !taken.Add(name));
            classes[type] = $"{owner.Own.Type.Reference}.{_container}.{_names[type]}";
        }

        foreach (var type in _named.Skip(1).Where(type => type.Kind == "record"))
        {
            NameProperties(type, Shell(_names[type], classes[type], Naming.Free($"{_names[type]}Fields", name => !taken.Add(name))), []);
        }

        _types = new(classes);
        _defaults = new(_types, field => _properties[field]);
    }

    private static string[] RecordMembers => ["Clone", "EqualityContract", "PrintMembers"];

    public static SchemaClassModel Build(SchemaClass owner, AvroType root) => root.Kind == "record"
        ? new SchemaClassBuilder(owner, root).Build()
        : throw root.Source.Error($"a class needs a record at the top, not a type of kind {root.Kind}");

    private static string Summary(Json source, string otherwise) =>
        source["doc"]?.AsString is { } doc && !string.IsNullOrWhiteSpace(doc) ? Code.XmlText(doc) : otherwise;

    private static string Summary(AvroType type) => Summary(type.Source, $"The Avro {type.Kind} <c>{type.FullName}</c>.");

    private SchemaClassModel Build()
    {
        var own = _owner.Own;
        var canDerive = !_owner.IsSealed && !_owner.IsRecord && own.Type.Reach != Reach.Hidden
            && !own.Values.Members.HasFlag(ValueMembers.Equatable) && !_owner.ConstructorLengths.Contains(0);
        return new(
            _container,
            _named.Where(type => type.Kind == "record").Select(Record).ToEquatable(),
            _named.Where(type => type.Kind == "enum")
                .Select(type => new EnumModel(_names[type], Summary(type), type.Symbols.ToEquatable())).ToEquatable(),
            _named.Where(type => type is { Kind: "fixed", Logical: null })
                .Select(type => new FixedModel(_names[type], Summary(type), type.Size, SchemaWriter.WriteForApache(type))).ToEquatable(),
            _named.Select(type => StandIn.For(type, type == _root && canDerive ? own.Type.Reference : null)).ToEquatable());
    }

    /// <summary>Returns every name that is then in use in the class.</summary>
    private HashSet<string> NameProperties(AvroType record, StructModel shell, HashSet<string> taken)
    {
        _shells[record] = shell;
        var names = shell.Names;
        taken.UnionWith([.. Reserved, shell.Type.ShortName, names.Schema, names.Assemble ?? "", names.Descriptors, names.Accessors]);

        // A field that is spelled as its property has the first claim to the name.
        foreach (var field in record.Fields.OrderBy(field => field.Name != Naming.PascalCase(field.Name)))
        {
            _properties[field] = Naming.Free(Naming.PascalCase(field.Name), name => !taken.Add(name));
        }

        return taken;
    }

    /// <summary>A nested record as a struct that has no fields yet.</summary>
    private StructModel Shell(string name, string reference, string nestedDescriptors)
    {
        var (own, outer) = (_owner.Own, _owner.Own.Type);
        var type = outer with
        {
            Declarations = new([.. outer.Declarations, $"partial class {_container}", $"partial class {name}"]),
            Identifier = name,
            Reference = reference,
            ShortName = name,
            FullName = $"{outer.FullName}.{_container}.{name}",
            ContainerReach = outer.Reach,
        };
        var descriptors = outer.Reach == Reach.Hidden ? nestedDescriptors : $"{own.Names.Descriptors}_{name}";
        var values = (_owner.IsRecord || own.Values.Members.HasFlag(ValueMembers.Equatable) ? Equality : ValueMembers.None)
            | (_owner.IsRecord ? ValueMembers.Text : own.Values.Members & ValueMembers.Text);
        return new(
            Naming.FileName(name, reference),
            type,
            new("WeftSchema", "Assemble", descriptors, $"{own.Names.Accessors}_{name}", "TCursor"),
            default,
            new(),
            new(values, default),
            own.HasExtensionMembers,
            own.Warnings,
            default);
    }

    private RecordModel Record(AvroType record)
    {
        var (shell, isRoot) = (_shells[record], record == _root);
        var parameters = new HashSet<string>();
        var properties = record.Fields.Select((field, i) => Property(field, i, parameters)).ToList();
        var fields = properties.ConvertAll(property => property.Field);
        var members = new HashSet<string>([shell.Type.ShortName, .. fields.Select(f => f.Name), .. isRoot ? _owner.TakenNames : default]);
        var written = isRoot ? _owner.ConstructorLengths : default;
        var isCopy = isRoot && _owner.IsRecord && fields.Count == 1 && fields[0].Type.TrimEnd('?') == shell.Type.Reference;
        var reachable = record.Reachable();
        var model = shell with
        {
            Fields = new([.. fields, .. shell.Fields.Select(f => f with { Index = fields.Count + f.Index })]),
            Construction = new()
            {
                CanBuild = true,
                ChainsToOwn = written.Contains(0),
                AddsParameterless = !written.Contains(0),
                AddsFull = fields.Count > 0 && !written.Contains(fields.Count) && !isCopy,
                AddsPrivate = fields.Exists(f => f.KeepsDefault),
            },
            Values = shell.Values with
            {
                Copies = (_owner.WantsCopies ? fields : [])
                    .Select(f => new CopyMethod(Naming.Free($"With{f.Name}", name => !members.Add(name)), f.Index)).ToEquatable(),
            },
            Registrations = isRoot && shell.Type.Reach != Reach.Hidden
                ? new([.. shell.Registrations, .. reachable.Where(IsBuilt).Select(type => _types.Describe(type) + ";").Distinct()])
                : shell.Registrations,
            Avro = new(
                Code.Literal(SchemaWriter.Write(record)),
                reachable.Where(type => type.Name is not null)
                    .Select(type => NamedTypeModel.Called(type.FullName!, _types.Describe(type))).ToEquatable()),
        };

        // A C# record would print a public Schema in its ToString.
        var hidden = SpecificMembers.Where(name => members.Contains(name) || (name == "Schema" && isRoot && _owner.IsRecord));
        return new(model, Summary(record), SchemaWriter.WriteForApache(record), properties.ToEquatable(), hidden.ToEquatable());
    }

    private static bool IsBuilt(AvroType type) => type.Logical is null && (type.Name is not null || type.Parts.Count > 0);

    private PropertyModel Property(AvroField source, int index, HashSet<string> parameters)
    {
        var (name, type, initial) = (_properties[source], source.Type, _defaults.Of(source));
        var field = new FieldModel(index, name, _types.Of(type), _types.Describe(type), Setter.Assignable)
        {
            Parameter = Naming.Free(Naming.CamelCase(name), taken => !parameters.Add(taken)),
            Reach = _types.Of(type).Contains(_owner.Own.Type.Reference) ? _owner.Own.Type.Reach : Reach.Public,
            StoredName = source.Name,
            IsNullable = type.IsNullable,
            IsOptional = initial is not null,
            CanBeLeftOut = initial is not null || type.IsNullable,
            KeepsDefault = initial is not (null or "null"),
            Default = DefaultValues.IsConstant(source) ? initial : null,
        };
        var apache = new ApacheValues(_types);
        return new(
            field,
            Summary(source.Source, $"The field <c>{source.Name}</c>."),
            initial ?? _defaults.Blank(type),
            apache.To(type, $"this.{name}"),
            apache.From(type, "fieldValue"));
    }
}
