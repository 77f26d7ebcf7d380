package io.celltwin.ml.internal.onnx;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import ai.onnx.proto.OnnxMl.TensorShapeProto;
import ai.onnx.proto.OnnxMl.TypeProto;
import ai.onnx.proto.OnnxMl.ValueInfoProto;
import com.google.protobuf.ByteString;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;

/** An ONNX graph being built. Values are known by their names, and their first dimension is the batch. */
final class Graph {
    static final String ML_DOMAIN = "ai.onnx.ml";

    private final GraphProto.Builder graph = GraphProto.newBuilder();

    /** Adds an operator and returns its output. */
    String apply(String operator, String... inputs) {
        return apply(operator, List.of(), inputs);
    }

    String apply(String operator, List<AttributeProto> attributes, String... inputs) {
        String output = operator.toLowerCase(Locale.ROOT) + "_" + graph.getNodeCount();
        graph.addNode(NodeProto.newBuilder()
                .setOpType(operator)
                .setDomain(operator.startsWith("TreeEnsemble") ? ML_DOMAIN : "")
                .addAllInput(List.of(inputs))
                .addOutput(output)
                .addAllAttribute(attributes));
        return output;
    }

    String cast(String value, TensorProto.DataType type) {
        return apply("Cast", List.of(integer("to", type.getNumber())), value);
    }

    /** Gives each row of the batch these dimensions. */
    String reshape(String value, long... dimensions) {
        return apply(
                "Reshape",
                value,
                longs(LongStream.concat(LongStream.of(-1), Arrays.stream(dimensions))
                        .toArray()));
    }

    String transpose(String value, long... order) {
        return apply("Transpose", List.of(integers("perm", order)), value);
    }

    String floats(double[] values, long... dimensions) {
        TensorProto.Builder tensor = tensor(TensorProto.DataType.FLOAT, dimensions);
        Arrays.stream(values).forEach(value -> tensor.addFloatData((float) value));
        return tensor.getName();
    }

    String scalar(double value) {
        return floats(new double[] {value});
    }

    String doubles(double... values) {
        TensorProto.Builder tensor = tensor(TensorProto.DataType.DOUBLE, values.length);
        Arrays.stream(values).forEach(tensor::addDoubleData);
        return tensor.getName();
    }

    String longs(long... values) {
        TensorProto.Builder tensor = tensor(TensorProto.DataType.INT64, values.length);
        Arrays.stream(values).forEach(tensor::addInt64Data);
        return tensor.getName();
    }

    private TensorProto.Builder tensor(TensorProto.DataType type, long... dimensions) {
        String name = "constant_" + graph.getInitializerCount();
        return graph.addInitializerBuilder()
                .setName(name)
                .setDataType(type.getNumber())
                .addAllDims(Arrays.stream(dimensions).boxed().toList());
    }

    String input(String name, TensorProto.DataType type, long... dimensions) {
        graph.addInput(described(name, type, dimensions));
        return name;
    }

    /** The finished graph, whose output is one value for each row. */
    GraphProto finish(String title, String value, String outputName, TensorProto.DataType type) {
        graph.addNode(
                NodeProto.newBuilder().setOpType("Identity").addInput(value).addOutput(outputName));
        return graph.setName(title).addOutput(described(outputName, type, 1)).build();
    }

    private static ValueInfoProto described(String name, TensorProto.DataType type, long... dimensions) {
        TensorShapeProto.Builder shape = TensorShapeProto.newBuilder();
        shape.addDimBuilder().setDimParam("rows");
        Arrays.stream(dimensions).forEach(size -> shape.addDimBuilder().setDimValue(size));
        TypeProto.Tensor.Builder tensor =
                TypeProto.Tensor.newBuilder().setElemType(type.getNumber()).setShape(shape);
        return ValueInfoProto.newBuilder()
                .setName(name)
                .setType(TypeProto.newBuilder().setTensorType(tensor))
                .build();
    }

    static AttributeProto integer(String name, long value) {
        return attribute(name, AttributeProto.AttributeType.INT).setI(value).build();
    }

    static AttributeProto integers(String name, long... values) {
        return attribute(name, AttributeProto.AttributeType.INTS)
                .addAllInts(Arrays.stream(values).boxed().toList())
                .build();
    }

    static AttributeProto reals(String name, double... values) {
        return attribute(name, AttributeProto.AttributeType.FLOATS)
                .addAllFloats(
                        Arrays.stream(values).mapToObj(value -> (float) value).toList())
                .build();
    }

    static AttributeProto text(String name, String value) {
        return attribute(name, AttributeProto.AttributeType.STRING)
                .setS(ByteString.copyFromUtf8(value))
                .build();
    }

    static AttributeProto texts(String name, List<String> values) {
        return attribute(name, AttributeProto.AttributeType.STRINGS)
                .addAllStrings(values.stream().map(ByteString::copyFromUtf8).toList())
                .build();
    }

    private static AttributeProto.Builder attribute(String name, AttributeProto.AttributeType type) {
        return AttributeProto.newBuilder().setName(name).setType(type);
    }
}
