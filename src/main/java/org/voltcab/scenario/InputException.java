package org.voltcab.scenario;

import java.util.List;

/** The user's input is at fault. Each fault names the place and the remedy; commands exit with status 2. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final List<String> faults;

    public InputException(String fault) {
        this(List.of(fault));
    }

    public InputException(String fault, Throwable cause) {
        this(fault);
        initCause(cause);
    }

    public InputException(List<String> faults) {
        super(String.join("\n", faults));
        this.faults = List.copyOf(faults);
    }

    /** Every fault that was found. */
    public List<String> faults() {
        return faults;
    }
}
