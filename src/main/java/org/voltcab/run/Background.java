package org.voltcab.run;

/** Work done ahead of need. If it fails, whoever needs the result does the work again and meets the failure there. */
final class Background {
    private Background() {}

    static void start(Runnable work) {
        Thread thread = new Thread(work, "voltcab-background");
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((failed, failure) -> {});
        thread.start();
    }
}
