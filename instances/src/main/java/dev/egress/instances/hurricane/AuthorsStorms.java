package dev.egress.instances.hurricane;

import com.fasterxml.jackson.databind.JsonNode;
import dev.egress.instances.DataFile;
import dev.egress.instances.internal.roads.JsonFile;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The scenarios and the Markov chain in Bhattarai and Song's JSON files. */
final class AuthorsStorms {

    private AuthorsStorms() {}

    /** A value with its place in a file. */
    private record Node(DataFile file, String path, JsonNode value) {
        static Node root(DataFile file) {
            return new Node(file, "", JsonFile.parse(file));
        }

        Node at(String key) {
            if (!value.has(key)) {
                throw fault("the key '" + key + "' is missing");
            }
            return new Node(file, path + "/" + key, value.get(key));
        }

        List<String> keys() {
            if (!value.isObject()) {
                throw fault("expected an object");
            }
            return value.properties().stream().map(Map.Entry::getKey).toList();
        }

        double share() {
            return JsonFile.number(value).stream()
                    .filter(share -> share >= 0 && share <= 1)
                    .findFirst()
                    .orElseThrow(() ->
                            fault("expected a number from 0 to 1, but found " + DataFile.quote(value.toString())));
        }

        List<Double> shares(int count) {
            if (!value.isArray() || value.size() != count) {
                throw fault("expected a list of " + count + " numbers, one for each demand point");
            }
            return value.valueStream()
                    .map(number -> new Node(file, path, number).share())
                    .toList();
        }

        IllegalArgumentException fault(String cause) {
            return file.fault((path.isEmpty() ? "" : path + ": ") + cause);
        }
    }

    static List<Scenario> scenarios(DataFile file, int demandPoints) {
        Node root = Node.root(file);
        List<String> names = root.at("demand").keys();
        return names.stream()
                .map(name -> {
                    Node last = root.at("ts").at(name);
                    double lastPeriod = JsonFile.number(last.value()).orElse(-1);
                    if (lastPeriod < 0 || lastPeriod != (int) lastPeriod) {
                        throw last.fault("expected the number of the storm's last period");
                    } else if (lastPeriod >= root.at("demand").at(name).keys().size()) {
                        throw last.fault("the storm has no demand for all its periods up to " + (int) lastPeriod);
                    }
                    return new Scenario(
                            1.0 / names.size(),
                            IntStream.rangeClosed(0, (int) lastPeriod)
                                    .mapToObj(period -> root.at("demand")
                                            .at(name)
                                            .at(Integer.toString(period))
                                            .shares(demandPoints))
                                    .toList());
                })
                .toList();
    }

    /** A state whose probabilities are all zero is absorbing. */
    static List<List<StormState>> chain(DataFile demandFile, DataFile transitionFile, int periods, int demandPoints) {
        Node demands = Node.root(demandFile);
        Node transitions = Node.root(transitionFile);
        return IntStream.range(0, periods)
                .mapToObj(period -> {
                    Node states = demands.at(Integer.toString(period));
                    return states.keys().stream()
                            .map(state -> {
                                List<Double> next = period + 1 == periods
                                        ? List.of()
                                        : next(
                                                transitions
                                                        .at(Integer.toString(period))
                                                        .at(state),
                                                demands.at(Integer.toString(period + 1))
                                                        .keys());
                                return new StormState(
                                        states.at(state).shares(demandPoints), next, eye(states.at(state), state));
                            })
                            .toList();
                })
                .toList();
    }

    private static List<Double> next(Node row, List<String> states) {
        List<Double> chances =
                states.stream().map(state -> row.at(state).share()).toList();
        double total = chances.stream().mapToDouble(Double::doubleValue).sum();
        if (total > 0 && Math.abs(total - 1) > 1e-6) {
            throw row.fault("the probabilities add up to " + total);
        }
        return total > 0 ? chances : List.of();
    }

    /** A state is named "(track, category)" or "(along, cross, category)". */
    private static Eye eye(Node state, String name) {
        Matcher parts = Pattern.compile("\\((?:(-?\\d+\\.?\\d*), *)?(-?\\d+\\.?\\d*), *([0-5])\\)")
                .matcher(name);
        if (!parts.matches()) {
            throw state.fault("expected a state named by its errors and its category, as in (23.55, 2)");
        }
        return new Eye(
                Integer.parseInt(parts.group(3)),
                parts.group(1) == null ? 0 : Double.parseDouble(parts.group(1)),
                Double.parseDouble(parts.group(2)));
    }
}
