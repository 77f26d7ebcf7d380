package io.celltwin.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class MainTest {
    @Test
    void printsItsVersion() {
        assertThat(Cli.run("--version").out()).matches("celltwin \\d+\\.\\d+\\.\\d+\\s+");
    }

    @Test
    void refusesAnUnknownCommand() {
        assertThat(Cli.refusal("frobnicate")).contains("frobnicate", "--help");
    }

    @Test
    void failsIfStandardOutputCannotBeWritten() {
        OutputStream full = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                throw new IOException("No space left on device");
            }
        };
        StringWriter err = new StringWriter();
        PrintWriter out = new PrintWriter(new PrintStream(full, false, UTF_8), true, UTF_8);

        assertThat(Main.run(out, new PrintWriter(err), "cells", "--json")).isEqualTo(1);
        assertThat(err.toString()).contains("standard output");
    }
}
