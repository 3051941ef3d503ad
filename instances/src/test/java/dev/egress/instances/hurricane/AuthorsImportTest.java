package dev.egress.instances.hurricane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.egress.instances.DataFile;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AuthorsImportTest {
    private final Map<String, String> files = new HashMap<>(Map.of(
            "numeric_inputs.csv",
                    "Attribute,Value\nT_max,2\nXmiles,50\nYmiles,70\nphi,1\nFVarFact,0.1\nINVR_FACT,0.1\nINVE_FACT,0.1\nHFact,0.1",
            "DP.csv", "Region,X,Y,Demand\nBay,-2,1,300",
            "SP.csv", "Region,X,Y,CAPACITY\nHill,1,2,200\nDale,2,2,100",
            "c_E_IJ.csv", "1,5;2,5;\n",
            "c_R_JJ.csv", "0,1\n1,0",
            "c_R_KJ.csv", "0.5,0.25",
            "in_sample.json", "{\"ts\": {\"0\": 1}, \"demand\": {\"0\": {\"0\": [0], \"1\": [0.4]}}}"));

    private Hurricane read() {
        return AuthorsImport.DEFAULTS.read(new AuthorsLayout() {
            @Override
            public Optional<DataFile> find(String name) {
                return Optional.ofNullable(files.get(name)).map(text -> new DataFile(name, text));
            }

            @Override
            public String storm() {
                return "Gale";
            }

            @Override
            public String folder() {
                return "Gale/Instances";
            }
        });
    }

    @Test
    void scenariosAloneMakeATwoStageInstance() {
        Hurricane read = read();
        assertThat(read.planning()).isEqualTo(Hurricane.Planning.TWO_STAGE);
        assertThat(read.demandPoints()).containsExactly(new Hurricane.DemandPoint("Bay", 300, new Spot(-100, 70)));
        assertThat(read.evacuationCost()).containsExactly(List.of(1.5, 2.5));
        assertThat(read.emergencyCost(1)).isEqualTo(5 + 100 * 0.25);
        assertThat(read.scenarios()).containsExactly(new Scenario(1, List.of(List.of(0.0), List.of(0.4))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            SP.csv             | ,200      | ,"1,200" | SP.csv, line 2: CAPACITY is '1,200', which may or may not be in thousands
            c_R_JJ.csv         | 1,0       | 1        | c_R_JJ.csv: expected 2 rows of 2 costs
            c_R_KJ.csv         | 0.25      | x        | c_R_KJ.csv, line 1: field 2 must be a number
            in_sample.json     | 0.4       | 4        | in_sample.json: /demand/0/1: expected a number from 0 to 1
            in_sample.json     | }}}       | }        | not valid JSON, or cut short
            numeric_inputs.csv | phi       | psi      | there is no attribute phi
            """)
    void aFaultNamesTheFileAndThePlace(String file, String original, String replacement, String message) {
        files.put(file, files.get(file).replace(original, replacement));
        assertThatThrownBy(this::read)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }
}
