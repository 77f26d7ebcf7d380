package io.celltwin.ml.internal.task;

import io.celltwin.features.internal.Split;
import io.celltwin.ml.internal.family.TrainingJob;
import io.celltwin.ml.internal.model.Arithmetic;
import io.celltwin.ml.internal.model.Model;
import io.celltwin.ml.internal.model.Precision;
import io.celltwin.ml.internal.neural.Examples;
import io.celltwin.support.internal.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Something to learn, with the data to learn it from. The search knows a task through this interface alone. */
public interface Task {
    /** The inputs that a model may use. */
    List<String> inputs();

    /** The training rows, on some of the inputs. */
    Examples examples(List<String> inputs);

    /** One model for each of the recipe's settings and each precision, the precision varying fastest. */
    List<Model> train(List<String> inputs, TrainingJob recipe, List<Precision> precisions, long seed);

    /** A model's scores by name. The first is the one to rank by, unless the study says otherwise. */
    Map<String, Double> score(Model model, Split split, Arithmetic arithmetic);

    /** The same scores for each trivial way to do without a model. */
    Map<String, Map<String, Double>> baselines(Split split);

    /** The operations that it takes to compute a model's inputs. */
    long inputOperations(Model model);

    /** What sets this task apart from others in the same search, such as its sampling period. */
    Map<String, Object> settings();

    /** The same task with its validation data added to the training data, if it needs none to train. */
    default Optional<Task> trainingOnValidationToo() {
        return Optional.empty();
    }

    /** One of a model's scores on the test data: as "float" and "integer", and in any finer detail that the task has. */
    default Map<String, Double> testFigures(Model model, String score) {
        Map<String, Double> figures = new LinkedHashMap<>();
        for (Arithmetic arithmetic : Arithmetic.values()) {
            figures.put(
                    Names.of(arithmetic),
                    Objects.requireNonNull(score(model, Split.TEST, arithmetic).get(score)));
        }
        return figures;
    }
}
