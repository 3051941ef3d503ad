package dev.egress.models.hurricane;

import dev.egress.plugin.study.Paper;
import java.util.List;

final class HurricaneStudies {
    static final List<Paper> PAPERS = List.of();
}
