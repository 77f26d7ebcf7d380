package io.celltwin.ml.internal.family;

import io.celltwin.ml.internal.model.Regressor;
import io.celltwin.ml.internal.table.IntegerTable;
import io.celltwin.ml.internal.table.TableGrid;
import io.celltwin.ml.internal.table.Tabulated;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Ordered;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Models of other families, each replaced by tables of its predictions. One fit serves every table. */
final class LookupTables implements Family {
    private static final int KILOBYTE = 1024;

    /** Either the same bits for every input, or a size within which they are shared out. */
    private record TableSize(int bits, int mostKilobytes, boolean interpolated) {
        Map<String, Object> settings() {
            return Ordered.map(
                    "bits", mostKilobytes == 0 ? bits : "within " + mostKilobytes + " kB", "interpolate", interpolated);
        }
    }

    @Override
    public String key() {
        return "lut";
    }

    @Override
    public List<TrainingJob> grid(Node section) {
        section.allow("of", "bits", "max_kB", "interpolate");
        List<TableSize> tableSizes = tableSizes(section);
        List<Family> families = Families.ALL.stream()
                .filter(family -> !family.key().equals(key()))
                .toList();
        Node sources =
                section.get("of").allow(families.stream().map(Family::key).toList());
        List<TrainingJob> jobs = families.stream()
                .flatMap(family ->
                        sources.findSection(family.key()).stream().flatMap(source -> family.grid(source).stream()))
                .map(source -> tabulated(source, tableSizes, section))
                .toList();
        if (jobs.isEmpty()) {
            throw sources.error(
                    "no model family is listed", "Add the one to tabulate, such as 'mlp: {hidden: [[8, 8]]}'.");
        }
        return jobs;
    }

    @Override
    public double gridSize(Node section) {
        return Families.gridSize(section.section("of"))
                * (SearchAxes.count(section, "bits") + SearchAxes.count(section, "max_kB"))
                * SearchAxes.combinations(section, List.of("interpolate"));
    }

    private static List<TableSize> tableSizes(Node section) {
        List<Integer> sizes = SearchAxes.integers(section, "max_kB", IntegerTable.MOST_BYTES / KILOBYTE);
        List<Integer> evenBits = SearchAxes.integers(section, "bits", TableGrid.MOST_BITS);
        if (sizes.isEmpty() && evenBits.isEmpty()) {
            throw section.error("the table has no size", "Give 'bits' for each input, or 'max_kB' for the whole.");
        }
        List<TableSize> tableSizes = new ArrayList<>();
        for (boolean interpolated : SearchAxes.read(
                section,
                "interpolate",
                node -> Boolean.valueOf(node.choice(List.of("false", "true"))),
                List.of(false))) {
            evenBits.forEach(bits -> tableSizes.add(new TableSize(bits, 0, interpolated)));
            sizes.forEach(size -> tableSizes.add(new TableSize(1, size, interpolated)));
        }
        return tableSizes;
    }

    private TrainingJob tabulated(TrainingJob source, List<TableSize> tableSizes, Node section) {
        List<Map<String, Object>> settings = source.settings().stream()
                .flatMap(own -> tableSizes.stream()
                        .map(tableSize ->
                                Ordered.merge(List.of(Ordered.map("of", source.family()), own, tableSize.settings()))))
                .toList();
        return new TrainingJob(key(), settings, (examples, seed) -> {
            List<TableGrid> grids = tableSizes.stream()
                    .map(tableSize -> gridOf(tableSize, examples.inputs()[0].length, section))
                    .toList();
            List<Regressor> tables = new ArrayList<>();
            for (Regressor trained : source.fit().train(examples, seed)) {
                for (int i = 0; i < grids.size(); i++) {
                    tables.add(new Tabulated(
                            trained, grids.get(i), (long) tableSizes.get(i).mostKilobytes() * KILOBYTE));
                }
            }
            return tables;
        });
    }

    private static TableGrid gridOf(TableSize tableSize, int inputs, Node section) {
        if (inputs * tableSize.bits() > TableGrid.MOST_ADDRESS_BITS) {
            throw section.error(
                    inputs + " inputs make a table of 2^" + inputs * tableSize.bits() + " entries",
                    "Use fewer inputs or bits: an address has " + TableGrid.MOST_ADDRESS_BITS + " bits at most.");
        }
        if (tableSize.interpolated() && inputs > TableGrid.MOST_INTERPOLATED_INPUTS) {
            throw section.error(
                    "interpolating between " + inputs + " inputs reads 2^" + inputs + " entries each time",
                    "Use at most " + TableGrid.MOST_INTERPOLATED_INPUTS + " inputs, or set 'interpolate: false'.");
        }
        return new TableGrid(Collections.nCopies(inputs, tableSize.bits()), tableSize.interpolated());
    }
}
