package dev.egress.plugin;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;

/** Says in a user's words why text is not JSON. */
final class JsonSyntax {
    private JsonSyntax() {}

    static String cause(JsonProcessingException failure) {
        String message = failure.getOriginalMessage();
        if (failure instanceof JsonEOFException || message.startsWith("Unexpected end-of-input")) {
            return "the file ends in the middle, so it is probably cut short";
        } else if (failure instanceof StreamConstraintsException) {
            return message.contains("nesting")
                    ? "it is nested more than " + Json.DEEPEST + " levels deep"
                    : "a name or value is too long";
        }
        // Jackson's messages go on to name its own classes and switches.
        return "not valid JSON: "
                + message.replaceFirst(
                        "(?s)(\\n|: enable `| \\(consider enabling| \\(not recognized| \\(for | \\(of type|, from `).*",
                        "")
                + advice(message);
    }

    private static String advice(String message) {
        if (message.contains("(code 160)")) {
            return "; replace the no-break space with a plain one";
        } else if (message.matches("(?s).*\\(code (39|8220|8222)\\b.*")) {
            return "; use straight double quotes";
        } else if (message.matches("(?s)Unexpected character \\('\\d'.*field name.*")) {
            return "; use a decimal point, not a comma";
        }
        return "";
    }
}
