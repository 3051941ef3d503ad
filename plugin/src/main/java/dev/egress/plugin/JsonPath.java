package dev.egress.plugin;

import com.fasterxml.jackson.core.JsonStreamContext;
import org.jspecify.annotations.Nullable;

/**
 * A place in a JSON document: a field or an element of its parent. One is made for every value that is read, so its text
 * is put together only when asked for.
 */
record JsonPath(@Nullable JsonPath parent, @Nullable String name, int index) {
    static final JsonPath ROOT = new JsonPath(null, null, -1);

    JsonPath field(String field) {
        return new JsonPath(this, field, -1);
    }

    JsonPath element(int position) {
        return new JsonPath(this, null, position);
    }

    /** As people write it: {@code arcs[3].time}. */
    String text() {
        if (parent == null) {
            return "";
        }
        String above = parent.text();
        return name == null ? above + "[" + index + "]" : above.isEmpty() ? name : above + "." + name;
    }

    /** Whether a parser stands here. */
    boolean isAt(JsonStreamContext context) {
        if (parent == null || context.inRoot()) {
            return parent == null && context.inRoot();
        }
        boolean sameStep = name == null
                ? context.inArray() && context.hasCurrentIndex() && context.getCurrentIndex() == index
                : name.equalsIgnoreCase(context.getCurrentName());
        return sameStep && parent.isAt(context.getParent());
    }
}
