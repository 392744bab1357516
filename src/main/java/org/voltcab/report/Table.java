package org.voltcab.report;

import java.util.ArrayList;
import java.util.List;

/** A table that sorts by any column. A long one shows its first rows, and more on request. */
public final class Table extends Block {
    private final List<Object> columns = new ArrayList<>();
    private final List<Object> rows = new ArrayList<>();

    public Table(String title) {
        super("table", title);
        model.putAll(Model.of("wide", true, "columns", columns, "rows", rows));
    }

    /** Adds a column of text. Numbers within the text sort by their value. */
    public Table text(String label) {
        columns.add(Model.of("label", label));
        return this;
    }

    /** Adds a column of numbers or intervals; put the unit in the label. With decimals below 0, each gets about 4 digits. */
    public Table number(String label, int decimals) {
        columns.add(Model.of("label", label, "decimals", decimals < 0 ? Double.NaN : decimals));
        return this;
    }

    /** Adds a row of strings, numbers and {@link Interval}s, one for each column. NaN is a missing value. */
    public Table row(Object... cells) {
        if (cells.length != columns.size()) {
            throw new IllegalArgumentException("A row has " + cells.length + " cells for " + columns.size() + ".");
        }
        List<Object> row = new ArrayList<>();
        for (Object cell : cells) {
            row.add(
                    cell instanceof Interval it
                            ? Model.of("value", it.value(), "low", it.low(), "high", it.high(), "remark", it.remark())
                            : cell);
        }
        rows.add(row);
        return this;
    }
}
