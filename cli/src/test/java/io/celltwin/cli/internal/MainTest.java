package io.celltwin.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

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
}
