package io.celltwin.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import io.celltwin.support.internal.Json;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.stream.Stream;

/** One run of the command, in this process. */
record Cli(int status, String out, String err) {
    static Cli run(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(args).map(Object::toString).toArray(String[]::new);
        int status = Main.run(new PrintWriter(out), new PrintWriter(err), words);
        return new Cli(status, out.toString(), err.toString());
    }

    /** Runs with --json, expects success, and returns the one object on standard output. */
    static JsonNode json(Object... args) {
        Cli cli = run(Stream.concat(Arrays.stream(args), Stream.of("--json")).toArray());
        assertThat(cli.status).as(cli.err).isZero();
        try {
            return Json.mapper()
                    .reader(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(cli.out);
        } catch (JsonProcessingException e) {
            throw new AssertionError(cli.out, e);
        }
    }

    /** Expects exit 2 without a stack trace, and returns the message. */
    static String refusal(Object... args) {
        Cli cli = run(args);
        assertThat(cli.status).as(cli.err).isEqualTo(2);
        assertThat(cli.out).isEmpty();
        assertThat(cli.err).doesNotContain("\tat ");
        return cli.err;
    }
}
