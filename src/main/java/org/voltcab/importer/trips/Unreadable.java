package org.voltcab.importer.trips;

import org.voltcab.importer.files.Words;

/** A row cannot be understood. Files have many such rows, so this has no stack trace. */
final class Unreadable extends Exception {
    private static final long serialVersionUID = 1L;

    Unreadable(String cause) {
        super(cause, null, false, false);
    }

    Unreadable(String cell, String expected) {
        this(Words.quote(cell) + " is not " + expected);
    }

    String cause() {
        return String.valueOf(getMessage());
    }
}
