package io.celltwin.traces.internal.inspect;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.celltwin.support.internal.Json;
import io.celltwin.support.internal.Numbers;

/** An inspection for programs. */
public final class InspectionJson {
    private static final int DIGITS = 12;

    private InspectionJson() {}

    public static ObjectNode of(Inspection inspection) {
        ObjectNode json = Json.object().put("format", inspection.formatId()).put("rows", inspection.rows());
        put(json, inspection.totals()).put("has_temperature", inspection.hasTemperature());
        inspection.warnings().forEach(json.putArray("warnings")::add);
        inspection.cells().forEach(json.putArray("cells")::add);
        ArrayNode records = json.putArray("records");
        inspection.records().forEach(part -> put(records.addObject(), part));
        ArrayNode tables = json.putArray("ocv_tables");
        inspection
                .ocvTables()
                .forEach(table -> tables.addObject().put("name", table.name()).put("rows", table.soc().length));
        return json;
    }

    private static void put(ObjectNode json, Inspection.Part part) {
        json.put("name", part.origin().name())
                .put("cell", part.origin().cell())
                .put("format", part.format().id())
                .put("rows", part.rows());
        put(json, part.totals());
        if (!Double.isNaN(part.origin().capacityAh())) {
            put(json, "capacity_Ah", part.origin().capacityAh());
        }
        ObjectNode columns = json.putObject("columns");
        part.columns().forEach(use -> columns.put(use.quantity(), use.column()));
        ArrayNode cycles = json.putArray("cycles");
        part.cycles().forEach(cycle -> put(cycles.addObject().put("cycle", cycle.number()), cycle.totals()));
    }

    private static ObjectNode put(ObjectNode json, Totals totals) {
        put(json, "duration_s", totals.durationS());
        put(json, "min_voltage_V", totals.minVoltageV());
        put(json, "max_voltage_V", totals.maxVoltageV());
        put(json, "charge_Ah", totals.chargeAh());
        put(json, "discharge_Ah", totals.dischargeAh());
        return json.put("gaps", totals.gaps());
    }

    private static void put(ObjectNode json, String key, double value) {
        if (Double.isFinite(value)) {
            json.put(key, Numbers.round(value, DIGITS));
        } else {
            json.putNull(key);
        }
    }
}
