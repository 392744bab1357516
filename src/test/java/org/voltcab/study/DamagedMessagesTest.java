package org.voltcab.study;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.voltcab.Mutants;
import org.voltcab.io.config.Config;
import org.voltcab.scenario.Clock;
import org.voltcab.scenario.InputException;
import org.voltcab.simulation.external.MessageStream;
import org.voltcab.simulation.external.ProtocolFault;

/** Whatever another program sends is carried out, answered or refused. Nothing else may come of it. */
@Timeout(300)
@Tag("slow")
class DamagedMessagesTest {
    private static final String HELLO = """
            {"protocol": 1, "name": "mine", "preset": "nearest", "version": "2", "reusable": true, "settings": {"a": 1},
             "parts": {"charging": {"period_s": 900, "when": "always", "precedes_dispatch": false}, "rebalancer": "none"}}""";
    private static final List<String> NAMES = List.of(("serve move charge charge_at stop_charging reject changes totals"
                    + " fleet taxis chargers bookings links zones history travel distance energy pickup plan can_move"
                    + " must_charge nearest_station soonest_station plug price stops reset")
            .split(" "));
    private static final double[] ODD_NUMBERS = {-1, 0.5, Clock.NEVER, Integer.MAX_VALUE - 1, 1e300, Double.NaN};

    @TempDir
    Path folder;

    @BeforeEach
    void makeTheTown() throws IOException {
        StudyFixture.with(folder, 20);
    }

    private static String message(String name, String body) {
        return name + " " + body.length() + "\n" + body;
    }

    private static String numbers(String name, double... values) {
        ByteBuffer body = ByteBuffer.allocate(Double.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        body.asDoubleBuffer().put(values);
        return message(name, new String(body.array(), ISO_8859_1));
    }

    /** Returns all that the server sends. */
    private String serve(String sent) throws IOException {
        ByteArrayOutputStream answers = new ByteArrayOutputStream();
        MessageStream stream = new MessageStream(new ByteArrayInputStream(sent.getBytes(ISO_8859_1)), answers);
        Config config = Config.read(folder.resolve("town/config.xml"), List.of());
        try {
            new EpisodeServer(
                            stream,
                            new EpisodeServer.EpisodeInputs(config, List.of(), List.of(), Optional.empty(), Set.of()),
                            note -> {})
                    .serve();
        } catch (ProtocolFault | EOFException e) {
            throw new InputException(String.valueOf(e.getMessage()), e);
        }
        return answers.toString(ISO_8859_1);
    }

    @Test
    void helloAndFraming() throws IOException {
        String day = numbers("reset", 1, 0)
                + numbers("travel", 0, 1, 0)
                + numbers("done").repeat(30);
        Path hello = Files.writeString(folder.resolve("hello"), HELLO);
        Path frames = Files.writeString(folder.resolve("frames"), message("hello", HELLO) + day, ISO_8859_1);
        assertThat(serve(message("hello", HELLO) + day)).contains("answer 8\n", "\"summary\"");

        assertThat(Mutants.refusals(
                        hello, Mutants.COUNT, () -> serve(message("hello", Files.readString(hello, ISO_8859_1)) + day)))
                .isNotEmpty();
        assertThat(Mutants.refusals(frames, Mutants.COUNT, () -> serve(Files.readString(frames, ISO_8859_1))))
                .isNotEmpty();
    }

    @Test
    void ordersAndQuestionsWithAnyNumbers() throws IOException {
        Random random = new Random(1);
        StringBuilder sent = new StringBuilder(message("hello", HELLO));
        for (int episode = 0; episode < 40 * Mutants.COUNT; episode++) {
            sent.append(numbers("reset", 1, 0)).append(numbers("done").repeat(random.nextInt(6)));
            for (int i = 0; i < 3; i++) {
                double[] values = new double[random.nextInt(7)];
                for (int at = 0; at < values.length; at++) {
                    values[at] = random.nextInt(8) == 0
                            ? ODD_NUMBERS[random.nextInt(ODD_NUMBERS.length)]
                            : random.nextInt(1 + random.nextInt(5));
                }
                sent.append(numbers(NAMES.get(random.nextInt(NAMES.size())), values))
                        .append(numbers("done"));
            }
        }

        assertThat(serve(sent.toString())).contains("answer 8\n", "impossible order", "must be a whole number");
    }
}
