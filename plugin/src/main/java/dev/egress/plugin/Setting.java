package dev.egress.plugin;

import dev.egress.modeling.InputException;
import java.util.List;
import java.util.Optional;

/** A value for a field of an instance, an option of a method or a parameter of a generator. The value is JSON or plain text. */
public record Setting(String key, String value) {
    /** Reads {@code key=value}. */
    public static Setting parse(String text) {
        int equals = text.indexOf('=');
        if (equals < 0 || text.substring(0, equals).isBlank()) {
            throw new InputException("expected key=value, but found '" + text + "'");
        }
        return new Setting(
                text.substring(0, equals).strip(), text.substring(equals + 1).strip());
    }

    /** The value of the first setting with this key. */
    public static Optional<String> find(List<Setting> settings, String key) {
        return settings.stream()
                .filter(setting -> setting.key.equals(key))
                .map(Setting::value)
                .findFirst();
    }

    @Override
    public String toString() {
        return key + "=" + value;
    }
}
