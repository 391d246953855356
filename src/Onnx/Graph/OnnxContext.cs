using Google.Protobuf;

namespace Weft.Onnx;

/// <summary>Builds one ONNX graph. A call that is refused changes nothing. One thread at a time may use it.</summary>
/// <remarks>
/// Names, the owners of values, arities and attributes are checked; shapes and element types are left to the runtime. A name that is
/// given in full must be new. One that is made of a base is <c>base_0</c>, <c>base_1</c> and so on.
/// </remarks>
public sealed class OnnxContext
{
    private const int IrVersion = 8;
    private const int Opset = 17;
    private const int MachineLearningOpset = 3;

    private readonly Proto.GraphProto _graph = new() { Name = "graph" };
    private readonly HashSet<string> _names = [];
    private readonly Dictionary<string, int> _nextNumbers = [];
    private readonly List<OnnxOutput> _outputs = [];

    /// <summary>The name of the graph.</summary>
    public string Name
    {
        get => _graph.Name;
        set => _graph.Name = string.IsNullOrEmpty(value) ? throw new ArgumentException("The name is empty.", nameof(value)) : value;
    }

    /// <summary>What goes into the model's metadata.</summary>
    public IDictionary<string, string> Metadata { get; } = new SortedDictionary<string, string>(StringComparer.Ordinal);

    /// <summary>Adds an input.</summary>
    public OnnxValue Input(string name, OnnxType type, params ReadOnlySpan<OnnxDimension> shape)
    {
        _graph.Input.Add(Declare(name, type, shape));
        return new(this, name);
    }

    /// <summary>Adds an input of floats, of the shape [batch, width].</summary>
    public OnnxValue FloatInput(long width, string name = "input") => Input(name, OnnxType.Single, OnnxDimension.Batch, width);

    /// <summary>Adds an output.</summary>
    public OnnxOutput Output(string name, OnnxType type, params ReadOnlySpan<OnnxDimension> shape)
    {
        _graph.Output.Add(Declare(name, type, shape));
        _outputs.Add(new(this, name));
        return _outputs[^1];
    }

    /// <summary>Adds an output of floats, of the shape [batch, width].</summary>
    public OnnxOutput FloatOutput(long width, string name = "output") => Output(name, OnnxType.Single, OnnxDimension.Batch, width);

    /// <summary>Adds an initializer of numbers or Booleans, given in row-major order.</summary>
    public OnnxValue Tensor<T>(string baseName, ReadOnlySpan<T> values, ReadOnlySpan<long> shape)
        where T : unmanaged => Initializer(baseName, Tensors.Of(values, shape));

    /// <summary>Adds an initializer of one dimension.</summary>
    public OnnxValue Array<T>(string baseName, ReadOnlySpan<T> values)
        where T : unmanaged => Tensor(baseName, values, [values.Length]);

    /// <inheritdoc cref="Array{T}"/>
    public OnnxValue Array(string baseName, IReadOnlyList<string> values) => Initializer(baseName, Tensors.Of(values, [values.Count]));

    /// <summary>Adds an initializer of one dimension, with each number rounded to a float.</summary>
    public OnnxValue FloatArray(string baseName, ReadOnlySpan<double> values) =>
        Array<float>(baseName, [.. values.ToArray().Select(value => (float)value)]);

    /// <summary>Adds a scalar initializer.</summary>
    public OnnxValue Constant<T>(string baseName, T value)
        where T : unmanaged => Tensor<T>(baseName, [value], []);

    /// <summary>Adds an operation with one output, which is named after the operator unless a name is given.</summary>
    public OnnxValue Operation(
        OnnxOperator operation, ReadOnlySpan<OnnxValue> inputs, string? outputName = null, params ReadOnlySpan<OnnxAttribute> attributes)
    {
        Check(operation, inputs, 1, attributes);
        return MultiOutputOperation(operation, inputs, [outputName ?? NewName(operation.Name)], attributes)[0];
    }

    /// <summary>Adds an operation with an output for each name.</summary>
    public IReadOnlyList<OnnxValue> MultiOutputOperation(
        OnnxOperator operation, ReadOnlySpan<OnnxValue> inputs, IReadOnlyList<string> outputNames,
        params ReadOnlySpan<OnnxAttribute> attributes)
    {
        ArgumentNullException.ThrowIfNull(outputNames);
        Check(operation, inputs, outputNames.Count, attributes);
        Claim(outputNames);
        AddNode(operation, inputs, outputNames, attributes);
        return [.. outputNames.Select(name => new OnnxValue(this, name))];
    }

    /// <summary>Makes a value that of an output.</summary>
    /// <returns>The output.</returns>
    public OnnxOutput Assign(OnnxValue value, OnnxOutput output)
    {
        Check(Ops.Identity, [value], 1, []);
        CheckOwner(output);
        if (output.IsAssigned)
        {
            throw new ArgumentException($"The output {output} has been assigned already.", nameof(output));
        }

        AddNode(Ops.Identity, [value], [output.Name], []);
        output.IsAssigned = true;
        return output;
    }

    /// <summary>The graph alone, as a serialized <c>GraphProto</c>.</summary>
    /// <exception cref="InvalidOperationException">There is no output, or one has not been assigned.</exception>
    public byte[] BuildGraph() => Serialize(_graph);

    /// <summary>The contents of an .onnx file: IR version 8, opset 17, and version 3 of ai.onnx.ml if that is used.</summary>
    /// <exception cref="InvalidOperationException">There is no output, or one has not been assigned.</exception>
    public byte[] BuildModel()
    {
        var model = new Proto.ModelProto
        {
            IrVersion = IrVersion,
            ProducerName = "Weft",
            Graph = _graph,
            OpsetImport = { new Proto.OperatorSetIdProto { Domain = "", Version = Opset } },
            MetadataProps = { Metadata.Select(entry => new Proto.StringStringEntryProto { Key = entry.Key, Value = entry.Value }) },
        };
        if (_graph.Node.Any(node => node.Domain == Ops.MachineLearningDomain))
        {
            model.OpsetImport.Add(new Proto.OperatorSetIdProto { Domain = Ops.MachineLearningDomain, Version = MachineLearningOpset });
        }

        return Serialize(model);
    }

    /// <summary>The name itself if it is free, or else one that is made of it.</summary>
    internal string FreeName(string name) => _names.Contains(name) ? NewName(name) : name;

    private string NewName(string baseName)
    {
        ArgumentException.ThrowIfNullOrEmpty(baseName);
        var number = _nextNumbers.GetValueOrDefault(baseName);
        while (_names.Contains($"{baseName}_{number}"))
        {
            number++;
        }

        _nextNumbers[baseName] = number;
        return $"{baseName}_{number}";
    }

    private void Claim(IReadOnlyList<string> names)
    {
        foreach (var (index, name) in names.Index())
        {
            if (string.IsNullOrEmpty(name) || _names.Contains(name) || names.Take(index).Contains(name))
            {
                throw new ArgumentException(string.IsNullOrEmpty(name) ? "A name is empty." : $"The name {name} is taken.");
            }
        }

        _names.UnionWith(names);
    }

    private Proto.ValueInfoProto Declare(string name, OnnxType type, ReadOnlySpan<OnnxDimension> shape)
    {
        var tensor = new Proto.TypeProto.Types.Tensor
        {
            ElemType = Enum.IsDefined(type)
                ? (int)type
                : throw new ArgumentOutOfRangeException(nameof(type), type, "There is no such type."),
            Shape = new() { Dim = { shape.ToArray().Select(size => size.ToProto()) } },
        };
        Claim([name]);
        return new() { Name = name, Type = new() { TensorType = tensor } };
    }

    private OnnxValue Initializer(string baseName, Proto.TensorProto tensor)
    {
        _names.Add(tensor.Name = NewName(baseName));
        _graph.Initializer.Add(tensor);
        return new(this, tensor.Name);
    }

    private void Check(OnnxOperator operation, ReadOnlySpan<OnnxValue> inputs, int outputs, ReadOnlySpan<OnnxAttribute> attributes)
    {
        ArgumentNullException.ThrowIfNull(operation);
        operation.Check(inputs.Length, outputs, attributes.ToArray());
        foreach (var input in inputs)
        {
            CheckOwner(input);
            if (input is OnnxOutput { IsAssigned: false })
            {
                throw new ArgumentException($"The output {input} is read before it has been assigned.", nameof(inputs));
            }
        }
    }

    private void CheckOwner(OnnxValue value)
    {
        ArgumentNullException.ThrowIfNull(value);
        if (value.Context != this)
        {
            throw new ArgumentException($"{value} belongs to another {nameof(OnnxContext)}.", nameof(value));
        }
    }

    private void AddNode(
        OnnxOperator operation, ReadOnlySpan<OnnxValue> inputs, IReadOnlyList<string> outputs, ReadOnlySpan<OnnxAttribute> attributes) =>
        _graph.Node.Add(new Proto.NodeProto
        {
            Name = $"{operation.Name}#{_graph.Node.Count}",
            OpType = operation.Name,
            Domain = operation.Domain,
            Input = { inputs.ToArray().Select(input => input.Name) },
            Output = { outputs },
            Attribute = { attributes.ToArray().Select(attribute => attribute.Stored) },
        });

    private byte[] Serialize(IMessage message)
    {
        if (_outputs.Count == 0 || _outputs.Any(output => !output.IsAssigned))
        {
            throw new InvalidOperationException(_outputs.Count == 0
                ? "The graph has no output."
                : $"The output {_outputs.First(output => !output.IsAssigned)} has not been assigned.");
        }

        var parts = _graph.Initializer.Concat<IMessage>(_graph.Node).Sum(part => (long)(uint)part.CalculateSize());
        return parts < System.Array.MaxLength && message.CalculateSize() >= 0
            ? message.ToByteArray()
            : throw new OnnxExportException("The graph is larger than the 2 GB that an ONNX file can hold.");
    }
}
