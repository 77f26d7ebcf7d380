package io.celltwin.support.internal;

import io.celltwin.support.InputException;

/** The values that a number in the input may take, with the sentence that tells the user so. */
public record Range(double min, double max, String remedy) {
    public static final Range ANY = new Range(-Double.MAX_VALUE, Double.MAX_VALUE, "Give a finite number.");
    public static final Range POSITIVE = new Range(Double.MIN_VALUE, Double.MAX_VALUE, "Give a number above 0.");
    public static final Range NON_NEGATIVE = new Range(0, Double.MAX_VALUE, "Give a number of 0 or more.");
    public static final Range FRACTION = new Range(0, 1, "Give a fraction from 0 to 1, such as 0.8 for 80 %.");
    public static final Range CELSIUS =
            new Range(-80, 150, "Give degrees Celsius, from -80 to 150; if this is a kelvin value, subtract 273.15.");

    public static Range of(double min, double max) {
        return new Range(min, max, "Give a number from " + Numbers.text(min) + " to " + Numbers.text(max) + ".");
    }

    /** Returns the value, or refuses it in the name of a key or an option. */
    public double check(double value, String place) {
        if (!(value >= min && value <= max)) {
            throw new InputException(place, Numbers.text(value) + " is out of range", remedy);
        }
        return value;
    }
}
