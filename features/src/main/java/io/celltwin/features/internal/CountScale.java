package io.celltwin.features.internal;

/** The size of one count of each sensor. Temperature is counted from 0 degC. */
public record CountScale(double currentA, double voltageV, double temperatureK) {
    public CountScale {
        if (!(currentA > 0 && voltageV > 0 && temperatureK > 0)) {
            throw new IllegalArgumentException("the size of a count is not above 0");
        }
    }

    /** The nearest count, halves going up, saturated to 16 bits. */
    public static short count(double value, double size) {
        int count = (int) Math.floor(value / size + 0.5);
        return (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, count));
    }

    public short count(Channel channel, double value) {
        return count(value, size(channel));
    }

    public double size(Channel channel) {
        return switch (channel) {
            case CURRENT -> currentA;
            case VOLTAGE -> voltageV;
            case TEMPERATURE -> temperatureK;
        };
    }
}
