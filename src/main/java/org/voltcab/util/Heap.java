package org.voltcab.util;

/** Recognises a full heap. */
public final class Heap {
    private static final int MOST_CAUSES = 20;

    private Heap() {}

    /** Also where another thread, a library or a closing resource has wrapped the error in one of its own. */
    public static boolean ranOut(Throwable failure) {
        Throwable cause = failure;
        for (int depth = 0; cause != null && depth < MOST_CAUSES; depth++) {
            if (cause instanceof OutOfMemoryError) {
                return true;
            }
            cause = cause.getCause();
        }
        return false;
    }
}
