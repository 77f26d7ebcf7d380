package io.celltwin.datagen.internal.sensors;

/** A block of what a device reads, in counts. A dropped sample repeats the one before it. */
public record Readings(short[] current, short[] voltage, short[] temperature, boolean[] dropped) {
    static Readings withRoomFor(int samples) {
        return new Readings(new short[samples], new short[samples], new short[samples], new boolean[samples]);
    }
}
