package org.voltcab.util;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class TaskTest {
    private static Object fillTheHeap() {
        throw new OutOfMemoryError("Java heap space");
    }

    @Test
    void interruptedCallerStillGetsTheResultAndKeepsItsInterrupt() {
        Thread.currentThread().interrupt();

        assertThat(Task.start("sum", () -> 6 * 7).result()).isEqualTo(42);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void failuresReachTheCaller() {
        assertThatThrownBy(Task.start("heap", TaskTest::fillTheHeap)::result).isInstanceOf(OutOfMemoryError.class);
        assertThatThrownBy(Task.start("disk", () -> {
                    throw new IOException("No space left");
                })::result)
                .isInstanceOf(UncheckedIOException.class)
                .hasRootCauseMessage("No space left");
    }

    @Test
    void fullHeapIsRecognisedInsideAnotherFailure() {
        Throwable wrapped = catchThrowable(CompletableFuture.supplyAsync(TaskTest::fillTheHeap)::join);

        assertThat(wrapped).isNotInstanceOf(OutOfMemoryError.class);
        assertThat(Heap.ranOut(wrapped)).isTrue();
        assertThat(Heap.ranOut(new IllegalStateException(new IOException()))).isFalse();
    }
}
