package org.voltcab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.voltcab.scenario.InputException;

/** A command line that has been run, in this process. */
public record Shell(int status, String out, String err) {
    public static Shell voltcab(Object... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(
                new PrintStream(out, true, StandardCharsets.UTF_8),
                new PrintStream(err, true, StandardCharsets.UTF_8),
                false);
        int status = Main.run(console, Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
        return new Shell(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    public static JsonNode json(Path file) throws IOException {
        return new ObjectMapper().readTree(file.toFile());
    }

    public Shell succeeds() {
        assertThat(status).as(err).isZero();
        return this;
    }

    /** Throws a refusal as the exception that it was. Any other failure fails the test. */
    public void succeedsOrThrows() {
        assertThat(err).doesNotContain("\tat ");
        if (status == 2) {
            throw new InputException(err);
        }
        succeeds();
    }

    /** Exit status 2, with these words and no stack trace. */
    public void isRefused(String... words) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(err).contains(words).doesNotContain("\tat ");
    }
}
