package dev.egress.models.hurricane.internal.study;

import dev.egress.plugin.study.Paper;
import java.util.List;

/** The paper's experiments, on generated coasts or on the authors' data. */
public final class HurricaneStudies {
    private static final String CITATION =
            "S. Bhattarai and Y. Song, Multi-stage stochastic programming for integrated network"
                    + " optimization in hurricane relief logistics and evacuation planning, ";

    public static final List<Paper> PAPERS = List.of(
            new Paper(
                    "bhattarai-policies",
                    CITATION + "Tables 5 to 7",
                    request -> new PolicyStudy(request, Storm.FLORENCE).study()),
            new Paper(
                    "bhattarai-landfall",
                    CITATION + "Tables 9 to 12",
                    request -> new PolicyStudy(request, Storm.IAN).study()),
            new Paper(
                    "bhattarai-algorithms",
                    CITATION + "Tables 4 and 8",
                    request -> new AlgorithmStudy(request).study()));

    private HurricaneStudies() {}
}
