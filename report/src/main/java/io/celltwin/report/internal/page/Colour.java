package io.celltwin.report.internal.page;

import java.util.List;

/** The inks of {@code page.css}. Truth and measurements are {@link #INK}, and baselines are {@link #GREY}. */
public enum Colour {
    INK,
    GREY,
    BLUE,
    ORANGE,
    GREEN,
    PURPLE,
    SKY,
    GOLD,
    ROSE,
    BROWN,
    OLIVE,
    RED,
    NAVY;

    private static final List<Colour> HUES =
            List.of(BLUE, ORANGE, GREEN, PURPLE, SKY, GOLD, ROSE, BROWN, OLIVE, RED, NAVY);

    /** A hue for each member of a list. In a long list they repeat. */
    public static Colour nth(int index) {
        return HUES.get(index % HUES.size());
    }
}
