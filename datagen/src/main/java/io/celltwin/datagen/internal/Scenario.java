package io.celltwin.datagen.internal;

import io.celltwin.cell.internal.Cell;
import io.celltwin.cell.internal.CellScaling;
import io.celltwin.datagen.internal.design.Draw;
import io.celltwin.datagen.internal.design.Variation.Property;
import io.celltwin.profiles.internal.Ambient;
import io.celltwin.profiles.internal.LoadFiles;
import io.celltwin.profiles.internal.Profile;
import io.celltwin.profiles.internal.Profiles;
import io.celltwin.simulator.internal.engine.RunConditions;
import io.celltwin.simulator.internal.engine.Until;
import io.celltwin.support.internal.Node;
import io.celltwin.support.internal.Range;

/** What the simulator needs for one run: its own cell, its load, its surroundings and its start. */
record Scenario(Cell cell, Profile profile, Ambient ambient, double soc, double soh) {

    static Scenario of(Draw draw, LoadFiles files) {
        Node design = draw.design();
        CellScaling scale = new CellScaling(
                draw.factor(Property.CAPACITY),
                draw.factor(Property.RESISTANCE),
                draw.factor(Property.COOLING),
                draw.factor(Property.AGING_RATE),
                draw.factor(Property.RESISTANCE_GROWTH));
        return new Scenario(
                draw.shape().applyTo(draw.cell().scaled(scale)),
                Profiles.read(draw.profile(), files),
                design.find("ambient_degC")
                        .map(ambient -> Ambient.read(ambient, files))
                        .orElse(Ambient.constant(Cell.ROOM_DEGC)),
                design.number("soc", Range.FRACTION, 1),
                design.number("soh", Until.SOH, 1));
    }

    RunConditions conditions(double periodS, long seed) {
        return new RunConditions(soc, soh, ambient, periodS, seed);
    }
}
