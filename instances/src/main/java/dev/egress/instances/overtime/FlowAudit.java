package dev.egress.instances.overtime;

import dev.egress.networks.ArrivalCurve;
import dev.egress.networks.Horizon;
import java.util.List;
import org.hipparchus.fraction.BigFraction;

/** What the checker finds of a flow over time. Its objective is exact. */
public record FlowAudit(BigFraction objective, List<String> violations, Horizon horizon, ArrivalCurve arrivals) {}
