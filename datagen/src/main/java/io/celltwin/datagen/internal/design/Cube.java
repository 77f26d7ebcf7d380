package io.celltwin.datagen.internal.design;

import java.util.List;
import java.util.stream.Stream;

/**
 * The coordinates of one profile's runs, in order.
 *
 * @param own the profile's values that vary
 * @param shared the values that vary under every profile
 * @param spreads how many properties differ from cell to cell
 */
record Cube(List<Axis> own, List<Axis> shared, int spreads) {
    List<Axis> axes() {
        return Stream.concat(own.stream(), shared.stream()).toList();
    }

    int dimensions() {
        return own.size() + shared.size() + spreads;
    }
}
