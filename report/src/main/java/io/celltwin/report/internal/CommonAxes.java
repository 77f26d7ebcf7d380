package io.celltwin.report.internal;

import io.celltwin.report.internal.page.Chart.Axis;

/** The axes that several sections share. */
final class CommonAxes {
    static final Axis TIME = Axis.of("Time", "h");
    static final Axis SOH = Axis.of("SOH", "%");
    static final Axis LOAD = Axis.of("Mean absolute current", "A");

    private CommonAxes() {}
}
