namespace Weft.Onnx;

/// <summary>
/// Operators of opset 17, and of version 3 of ai.onnx.ml. Describe any other with <see cref="OnnxOperator"/>'s constructor.
/// </summary>
public static class OnnxOperators
{
    internal const string MachineLearningDomain = "ai.onnx.ml";

    private const int Any = int.MaxValue;

    /// <summary>The magnitude of each element.</summary>
    public static OnnxOperator Abs { get; } = Define("Abs", (1, 1));

    /// <summary>A + B.</summary>
    public static OnnxOperator Add { get; } = Define("Add", (2, 2));

    /// <summary>A and B.</summary>
    public static OnnxOperator And { get; } = Define("And", (2, 2));

    /// <summary>The index of the greatest element along an axis.</summary>
    public static OnnxOperator ArgMax { get; } = Define("ArgMax", (1, 1), "axis:int keepdims:int select_last_index:int");

    /// <summary>The index of the least element along an axis.</summary>
    public static OnnxOperator ArgMin { get; } = Define("ArgMin", (1, 1), "axis:int keepdims:int select_last_index:int");

    /// <summary>The same elements in another type.</summary>
    public static OnnxOperator Cast { get; } = Define("Cast", (1, 1), "to!:int");

    /// <summary>Each element, kept between two bounds.</summary>
    public static OnnxOperator Clip { get; } = Define("Clip", (1, 3));

    /// <summary>Tensors joined along an axis.</summary>
    public static OnnxOperator Concat { get; } = Define("Concat", (1, Any), "axis!:int");

    /// <summary>A tensor of a given shape, filled with one value.</summary>
    public static OnnxOperator ConstantOfShape { get; } = Define("ConstantOfShape", (1, 1), "value:tensor");

    /// <summary>Running sums along an axis, which is the second input.</summary>
    public static OnnxOperator CumSum { get; } = Define("CumSum", (2, 2), "exclusive:int reverse:int");

    /// <summary>A / B.</summary>
    public static OnnxOperator Div { get; } = Define("Div", (2, 2));

    /// <summary>A = B.</summary>
    public static OnnxOperator Equal { get; } = Define("Equal", (2, 2));

    /// <summary>e to the power of each element.</summary>
    public static OnnxOperator Exp { get; } = Define("Exp", (1, 1));

    /// <summary>A tensor broadcast to a shape.</summary>
    public static OnnxOperator Expand { get; } = Define("Expand", (2, 2));

    /// <summary>The entries at some indices of an axis.</summary>
    public static OnnxOperator Gather { get; } = Define("Gather", (2, 2), "axis:int");

    /// <summary>α·A·B + β·C.</summary>
    public static OnnxOperator Gemm { get; } = Define("Gemm", (2, 3), "alpha:float beta:float transA:int transB:int");

    /// <summary>A &gt; B.</summary>
    public static OnnxOperator Greater { get; } = Define("Greater", (2, 2));

    /// <summary>A ≥ B.</summary>
    public static OnnxOperator GreaterOrEqual { get; } = Define("GreaterOrEqual", (2, 2));

    /// <summary>1 for the first greatest element along an axis, and 0 for the others.</summary>
    public static OnnxOperator Hardmax { get; } = Define("Hardmax", (1, 1), "axis:int");

    /// <summary>The input as it is.</summary>
    public static OnnxOperator Identity { get; } = Define("Identity", (1, 1));

    /// <summary>Whether each element is NaN.</summary>
    public static OnnxOperator IsNaN { get; } = Define("IsNaN", (1, 1));

    /// <summary>A &lt; B.</summary>
    public static OnnxOperator Less { get; } = Define("Less", (2, 2));

    /// <summary>A ≤ B.</summary>
    public static OnnxOperator LessOrEqual { get; } = Define("LessOrEqual", (2, 2));

    /// <summary>The natural logarithm of each element.</summary>
    public static OnnxOperator Log { get; } = Define("Log", (1, 1));

    /// <summary>The matrix product.</summary>
    public static OnnxOperator MatMul { get; } = Define("MatMul", (2, 2));

    /// <summary>The greatest of the inputs, element by element.</summary>
    public static OnnxOperator Max { get; } = Define("Max", (1, Any));

    /// <summary>The least of the inputs, element by element.</summary>
    public static OnnxOperator Min { get; } = Define("Min", (1, Any));

    /// <summary>The remainder of A / B.</summary>
    public static OnnxOperator Mod { get; } = Define("Mod", (2, 2), "fmod:int");

    /// <summary>A · B, element by element.</summary>
    public static OnnxOperator Mul { get; } = Define("Mul", (2, 2));

    /// <summary>Each element with its sign changed.</summary>
    public static OnnxOperator Neg { get; } = Define("Neg", (1, 1));

    /// <summary>Each element negated.</summary>
    public static OnnxOperator Not { get; } = Define("Not", (1, 1));

    /// <summary>A or B.</summary>
    public static OnnxOperator Or { get; } = Define("Or", (2, 2));

    /// <summary>A to the power of B.</summary>
    public static OnnxOperator Pow { get; } = Define("Pow", (2, 2));

    /// <summary>The greatest element over some axes, which are an attribute.</summary>
    public static OnnxOperator ReduceMax { get; } = Define("ReduceMax", (1, 1), "axes:ints keepdims:int");

    /// <summary>The mean over some axes, which are an attribute.</summary>
    public static OnnxOperator ReduceMean { get; } = Define("ReduceMean", (1, 1), "axes:ints keepdims:int");

    /// <summary>The least element over some axes, which are an attribute.</summary>
    public static OnnxOperator ReduceMin { get; } = Define("ReduceMin", (1, 1), "axes:ints keepdims:int");

    /// <summary>The sum over some axes, which are the second input.</summary>
    public static OnnxOperator ReduceSum { get; } = Define("ReduceSum", (1, 2), "keepdims:int noop_with_empty_axes:int");

    /// <summary>Each element, or 0 if it is negative.</summary>
    public static OnnxOperator Relu { get; } = Define("Relu", (1, 1));

    /// <summary>The same elements in another shape.</summary>
    public static OnnxOperator Reshape { get; } = Define("Reshape", (2, 2), "allowzero:int");

    /// <summary>A copy with updates put at some indices of an axis.</summary>
    public static OnnxOperator ScatterElements { get; } = Define("ScatterElements", (3, 3), "axis:int reduction:string");

    /// <summary>The sizes of a tensor.</summary>
    public static OnnxOperator Shape { get; } = Define("Shape", (1, 1), "start:int end:int");

    /// <summary>1/(1 + e^−x) for each element.</summary>
    public static OnnxOperator Sigmoid { get; } = Define("Sigmoid", (1, 1));

    /// <summary>A stretch of some axes.</summary>
    public static OnnxOperator Slice { get; } = Define("Slice", (3, 5));

    /// <summary>Exponentials that sum to 1 along an axis.</summary>
    public static OnnxOperator Softmax { get; } = Define("Softmax", (1, 1), "axis:int");

    /// <summary>A tensor cut along an axis, into one output for each part.</summary>
    public static OnnxOperator Split { get; } = Define("Split", (1, 2), "axis:int", outputs: (1, Any));

    /// <summary>The root of each element.</summary>
    public static OnnxOperator Sqrt { get; } = Define("Sqrt", (1, 1));

    /// <summary>The same elements without some axes of size 1.</summary>
    public static OnnxOperator Squeeze { get; } = Define("Squeeze", (1, 2));

    /// <summary>A − B.</summary>
    public static OnnxOperator Sub { get; } = Define("Sub", (2, 2));

    /// <summary>The sum of the inputs, element by element.</summary>
    public static OnnxOperator Sum { get; } = Define("Sum", (1, Any));

    /// <summary>The hyperbolic tangent of each element.</summary>
    public static OnnxOperator Tanh { get; } = Define("Tanh", (1, 1));

    /// <summary>Counts of n-grams.</summary>
    public static OnnxOperator TfIdfVectorizer { get; } = Define(
        "TfIdfVectorizer",
        (1, 1),
        "max_gram_length!:int max_skip_count!:int min_gram_length!:int mode!:string ngram_counts!:ints ngram_indexes!:ints "
        + "pool_int64s:ints pool_strings:strings weights:floats");

    /// <summary>The greatest elements along an axis, and their indices.</summary>
    public static OnnxOperator TopK { get; } = Define("TopK", (2, 2), "axis:int largest:int sorted:int", outputs: (2, 2));

    /// <summary>A tensor with its axes in another order.</summary>
    public static OnnxOperator Transpose { get; } = Define("Transpose", (1, 1), "perm:ints");

    /// <summary>The same elements with more axes of size 1, which are the second input.</summary>
    public static OnnxOperator Unsqueeze { get; } = Define("Unsqueeze", (2, 2));

    /// <summary>The second input where the first is true, and the third elsewhere.</summary>
    public static OnnxOperator Where { get; } = Define("Where", (3, 3));

    /// <summary>The entries at some indices of the last axis.</summary>
    public static OnnxOperator ArrayFeatureExtractor { get; } = Define("ArrayFeatureExtractor", (2, 2), domain: MachineLearningDomain);

    /// <summary>Each element looked up in a table.</summary>
    public static OnnxOperator LabelEncoder { get; } = Define(
        "LabelEncoder",
        (1, 1),
        "default_float:float default_int64:int default_string:string keys_floats:floats keys_int64s:ints keys_strings:strings "
        + "values_floats:floats values_int64s:ints values_strings:strings",
        domain: MachineLearningDomain);

    /// <summary>The labels and the scores of a support vector machine.</summary>
    public static OnnxOperator SvmClassifier { get; } = Define(
        "SVMClassifier",
        (1, 1),
        "classlabels_ints:ints classlabels_strings:strings coefficients:floats kernel_params:floats kernel_type:string "
        + "post_transform:string prob_a:floats prob_b:floats rho:floats support_vectors:floats vectors_per_class:ints",
        outputs: (2, 2),
        domain: MachineLearningDomain);

    /// <summary>The predictions of a support vector machine.</summary>
    public static OnnxOperator SvmRegressor { get; } = Define(
        "SVMRegressor",
        (1, 1),
        "coefficients:floats kernel_params:floats kernel_type:string n_supports:int one_class:int post_transform:string "
        + "rho:floats support_vectors:floats",
        domain: MachineLearningDomain);

    /// <summary>The sums of the leaves that rows reach in some trees.</summary>
    public static OnnxOperator TreeEnsembleRegressor { get; } = Define(
        "TreeEnsembleRegressor",
        (1, 1),
        "aggregate_function:string base_values:floats base_values_as_tensor:tensor n_targets:int nodes_falsenodeids:ints "
        + "nodes_featureids:ints nodes_hitrates:floats nodes_hitrates_as_tensor:tensor nodes_missing_value_tracks_true:ints "
        + "nodes_modes:strings nodes_nodeids:ints nodes_treeids:ints nodes_truenodeids:ints nodes_values:floats "
        + "nodes_values_as_tensor:tensor post_transform:string target_ids:ints target_nodeids:ints target_treeids:ints "
        + "target_weights:floats target_weights_as_tensor:tensor",
        domain: MachineLearningDomain);

    /// <summary>Attributes are written as <c>name:kind</c>, with an exclamation mark after the name of a required one.</summary>
    private static OnnxOperator Define(
        string name, (int, int) inputs, string attributes = "", (int, int)? outputs = null, string domain = "")
    {
        string[][] each = [.. attributes.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(attribute => attribute.Split(':'))];
        return new(
            name,
            inputs,
            outputs ?? (1, 1),
            each.Select(parts => parts[0].TrimEnd('!')),
            each.Select(parts => parts[0]).Where(attribute => attribute.EndsWith('!')).Select(attribute => attribute[..^1]),
            domain)
        {
            Kinds = each.ToDictionary(parts => parts[0].TrimEnd('!'), parts => parts[1]),
        };
    }
}
