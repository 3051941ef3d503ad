package dev.egress.experiments.internal;

import dev.egress.plugin.Setting;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Names the members of a set by no more than tells them apart. */
final class Labels {
    private Labels() {}

    /** A name with settings. */
    record Part(String name, List<Setting> settings) {}

    /** The part's name, with those of its settings that some part of the same name lacks. */
    static Function<Part, String> among(Collection<Part> all) {
        Map<String, Set<Setting>> shared = new HashMap<>();
        all.forEach(part -> shared.computeIfAbsent(part.name(), name -> new HashSet<>(part.settings()))
                .retainAll(part.settings()));
        return part -> part.name()
                + part.settings().stream()
                        .filter(setting ->
                                !shared.getOrDefault(part.name(), Set.of()).contains(setting))
                        .map(setting -> " " + setting)
                        .collect(Collectors.joining());
    }

    /** Each file's name, with as many of its folders as it takes. */
    static Map<Path, String> ofFiles(Set<Path> files) {
        Map<Path, String> labels = new HashMap<>();
        for (int length = 1; labels.size() < files.size(); length++) {
            int names = length;
            files.stream()
                    .collect(Collectors.groupingBy(file -> names >= file.getNameCount() && names > 1
                            ? file
                            : file.subpath(file.getNameCount() - names, file.getNameCount())))
                    .forEach((ending, sharing) -> {
                        if (sharing.size() == 1) {
                            labels.putIfAbsent(sharing.get(0), ending.toString());
                        }
                    });
        }
        return labels;
    }
}
