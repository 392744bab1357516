package org.voltcab.report;

import java.util.ArrayList;
import java.util.List;

/** A menu that shows one of several groups of cards, at first the first. Only that group is drawn. */
public final class Choice extends Block {
    private final List<Object> options = new ArrayList<>();

    public Choice(String label) {
        super("choice", label);
        model.put("options", options);
    }

    public Choice option(String name, List<? extends Block> blocks) {
        List<Object> items = new ArrayList<>();
        for (Block block : blocks) {
            items.add(block.model);
        }
        options.add(Model.of("name", name, "items", items));
        return this;
    }
}
