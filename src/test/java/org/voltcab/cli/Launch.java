package org.voltcab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** A bash script in a process of its own, in whose folder {@code ./voltcab} starts the classes under test. */
public record Launch(Process process, Path log) {
    public static Launch of(Path folder, String script) throws IOException {
        Path launcher = folder.resolve("voltcab");
        if (!Files.exists(launcher)) {
            Files.writeString(launcher, """
                    #!/bin/sh
                    exec "$TEST_JAVA" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:-UsePerfData $VOLTCAB_OPTS \\
                      org.voltcab.cli.Main "$@"
                    """);
            assertThat(launcher.toFile().setExecutable(true)).isTrue();
        }
        Path log = Files.createTempFile(folder, "log", ".txt");
        ProcessBuilder bash = new ProcessBuilder("bash", "-euo", "pipefail", "-c", script)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        bash.environment().put("TEST_JAVA", System.getProperty("java.home") + "/bin/java");
        bash.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        bash.environment().remove("VOLTCAB_OPTS");
        return new Launch(bash.start(), log);
    }

    /** Waits for the end. Both streams are in {@link Shell#err}. */
    public Shell end() throws IOException, InterruptedException {
        if (!process.waitFor(10, TimeUnit.MINUTES)) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().waitFor();
        }
        return new Shell(process.exitValue(), "", new String(Files.readAllBytes(log), StandardCharsets.UTF_8));
    }
}
