package dev.egress.instances.rates;

import dev.egress.instances.DataFile;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads the text files of Artigues, Hébrard, Quilliot and Toussaint. Their lines are: the number of activities; that of
 * resources; for each activity its work, release and deadline, and then a count and its resources; and each resource's capacity.
 * Activities and resources are named by their numbers, from 0.
 */
public final class AuthorsFile {
    private final DataFile file;
    private final List<String> lines;
    private int line;

    private AuthorsFile(DataFile file) {
        this.file = file;
        this.lines = file.text().lines().toList();
    }

    /** @throws IllegalArgumentException with the file, the line and the cause */
    public static RateInstance read(DataFile file) {
        file.requireOneDecimalMark();
        return new AuthorsFile(file).read();
    }

    private RateInstance read() {
        int activityCount = count("the number of activities");
        int resourceCount = count("the number of resources");
        List<RateInstance.Activity> activities = new ArrayList<>();
        while (activities.size() < activityCount) {
            activities.add(activity(Integer.toString(activities.size()), resourceCount));
        }
        List<RateInstance.Resource> resources = new ArrayList<>();
        while (resources.size() < resourceCount) {
            String name = Integer.toString(resources.size());
            String what = "the capacity of resource " + name;
            String field = fields(what, 1).get(0);
            double capacity = file.number(line, what, field);
            resources.add(file.at(line, () -> new RateInstance.Resource(name, capacity)));
        }
        if (advance()) {
            throw file.fault(line, "there is text after the capacity of the last resource");
        }
        try {
            return new RateInstance(resources, activities);
        } catch (IllegalArgumentException refusal) {
            throw file.fault(String.valueOf(refusal.getMessage()));
        }
    }

    private int count(String what) {
        String field = fields(what, 1).get(0);
        int count = file.whole(line, what, field);
        if (count == 0) {
            throw file.fault(line, what + " must be at least 1");
        }
        return count;
    }

    private RateInstance.Activity activity(String name, int resourceCount) {
        List<String> figures = fields("the work, release and deadline of activity " + name, 3);
        int firstLine = line;
        double work = file.number(line, "the work", figures.get(0));
        double release = file.number(line, "the release", figures.get(1));
        double deadline = file.number(line, "the deadline", figures.get(2));
        List<String> listed = fields("the resources of activity " + name);
        if (file.whole(line, "the count of resources", listed.get(0)) != listed.size() - 1) {
            throw file.fault(
                    line, "the count is " + listed.get(0) + ", but " + (listed.size() - 1) + " resources follow");
        }
        List<String> uses = new ArrayList<>();
        for (String field : listed.subList(1, listed.size())) {
            int resource = file.whole(line, "a resource", field);
            if (resource >= resourceCount) {
                throw file.fault(
                        line,
                        "there is no resource " + resource + "; they are numbered from 0 to " + (resourceCount - 1));
            } else if (uses.contains(Integer.toString(resource))) {
                throw file.fault(line, "resource " + resource + " is listed twice");
            }
            uses.add(Integer.toString(resource));
        }
        return file.at(firstLine, () -> new RateInstance.Activity(name, work, release, deadline, uses));
    }

    private List<String> fields(String what, int count) {
        List<String> fields = fields(what);
        if (fields.size() != count) {
            throw file.fault(
                    line,
                    "expected " + what + ", but the line has " + fields.size() + " fields, not " + count + ": "
                            + DataFile.quote(String.join(" ", fields)));
        }
        return fields;
    }

    private List<String> fields(String what) {
        if (!advance()) {
            throw file.fault("the file ends before " + what);
        }
        return DataFile.fields(lines.get(line - 1));
    }

    /** Moves to the next line with text, if there is one. */
    private boolean advance() {
        do {
            line++;
        } while (line <= lines.size() && DataFile.fields(lines.get(line - 1)).isEmpty());
        return line <= lines.size();
    }
}
