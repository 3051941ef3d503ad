package dev.egress.models.zepp;

import dev.egress.instances.zepp.Scenario;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Vehicles that leave each node by one and the same arc: those of one zone or, where routes converge, those of all zones.
 *
 * @param name the zone's node, or "all"
 */
public record Commodity(String name, List<Scenario.Zone> zones) {
    public Commodity {
        zones = List.copyOf(zones);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Commodity commodity && name.equals(commodity.name) && zones.equals(commodity.zones);
    }

    /** It is the key of millions of variables, so the zones are left out. */
    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
