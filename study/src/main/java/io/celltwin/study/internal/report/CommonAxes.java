package io.celltwin.study.internal.report;

import io.celltwin.study.internal.report.page.Chart.Axis;

/** The axes that several sections share. */
final class CommonAxes {
    static final Axis TIME = Axis.of("Time", "h");
    static final Axis SOH = Axis.of("SOH", "%");
    static final Axis LOAD = Axis.of("Mean absolute current", "A");

    private CommonAxes() {}
}
