package dev.egress.tests.files;

import java.util.Map;

/** Small files of every format. Where a format has names, one is Süd, and one is a number. */
final class SampleTexts {
    static final String ROADS = """
            from,to,minutes,capacity,twoWay,reversible,closes
            Süd,7,3.5,600,yes,yes,9
            7,Hill,4.25,1200,no,no,
            Mill,7,2,900,no,no,20
            """;
    static final String NODES = """
            node,vehicles,safe,deadline,x,y
            Süd,1500,no,7,0.5,1.25
            Mill,40,no,,2,1
            7,0,no,,1.5,2
            Hill,0,yes,,3,4.5
            """;
    static final String STREETS = """
            from,to,miles,mph,capacityPerLane,lanes,contraflowLanes,oneWay
            Süd,7,1.5,30,1800,2,1,no
            7,Hill,2.25,45,1500,1,0,yes
            """;
    static final String SITES = """
            node,vehicles,capacity
            Süd,120.5,0
            Hill,0,1200
            """;
    static final String DEMANDS = """
            observation,supply,period,demand
            Süd,0,0,10.5
            7,0,0,1200
            May,0,0,14
            """;
    static final String NETWORK = """
            <NUMBER OF ZONES> 2
            <NUMBER OF NODES> 4
            <FIRST THRU NODE> 3
            <NUMBER OF LINKS> 5
            <END OF METADATA>
            ~ tail head capacity length time ;
            1 3 1200 1 1.5 ;
            3 4 600 1 2.25 ;
            4 3 600 1 2 ;
            4 2 900 1 1 ;
            3 2 300 1 8 ;
            """;
    static final String TRIPS = """
            <NUMBER OF ZONES> 2
            <TOTAL OD FLOW> 40.5
            <END OF METADATA>
            Origin 1
            1 : 0 ; 2 : 40.5 ;
            """;
    static final String POSITIONS = """
            node x y ;
            1 0.5 1 ;
            2 4 1.25 ;
            3 1 2 ;
            4 3 2 ;
            """;
    static final String POINTS = """
            {"features": [
            {"properties": {"id": 1}, "geometry": {"coordinates": [0.5, 1]}},
            {"properties": {"id": 2}, "geometry": {"coordinates": [4, 1.25]}},
            {"properties": {"id": 3}, "geometry": {"coordinates": [1, 2]}},
            {"properties": {"id": 4}, "geometry": {"coordinates": [3, 2]}}]}
            """;
    static final String COMMODITIES = """
            3
            2
            1
            1 2 1.5 10
            2 3 4 12.25
            1 3 30
            """;
    static final String DIMACS = """
            c two ways from Süd
            p min 3 3
            n 1 40
            n 3 -40
            a 1 2 0 30 1
            a 2 3 0 1200 2
            a 1 3 0 20 7
            """;
    static final String BUSES = """
            2: 10
            1: 2
            2: 30: 10 20
            2: 40: 20 20
            1: 3 4.5
            1: 5 6
            2: 7.25 2
            """;
    static final String RATES = """
            2
            2
            10 0 20.5
            2 0 1
            12.25 1 30
            1 1
            2
            3.5
            """;
    static final String MPS = """
            NAME mix
            OBJSENSE
             MAX
            ROWS
             N gain
             L Süd
             G 7
             E both
            COLUMNS
             m 'MARKER' 'INTORG'
             x gain 1.5 Süd 2
             b 7 1 both 1
             m 'MARKER' 'INTEND'
             y gain 2 Süd 1.25
             y 7 1
             z both 1
            RHS
             side Süd 1200 7 1
            RANGES
             span Süd 4
            BOUNDS
             UP limit x 9
             MI limit z
            SOS
             S1 SOS set
             x 1
             y 2
            INDICATORS
             IF both b 1
            GENCONS
             MAX top
             z
             x
             y
            ENDATA
            """;
    static final String LP = """
            Maximize
             gain: 1.5 x + 2 Süd - z
            Subject To
             one: 2 x + 1.25 Süd <= 1200
             two: 1 <= x - z <= 4
             three: b = 1 -> x + z >= 2
            Bounds
             x <= 9
             z free
            Generals
             x
            Binaries
             b
            SOS
             set: S1:: x : 1 Süd : 2
            General Constraints
             bent: z = PWL ( x ) : ( 0 , 1 ) ( 9 , 3 )
            End
            """;
    static final String QUADRATIC_LP = """
            Maximize
             gain: 1.5 x + 2 Süd - t - [ 2 x ^ 2 + 2.5 x * Süd + 4 Süd^2 ] / 2
            Subject To
             disc: x + [ x ^ 2 - x * Süd + 1.25 Süd ^ 2 ] <= 1200
             cone: [ t ^ 2 - x ^ 2 ] >= 0
            Bounds
             x free
            End
            """;
    static final String QUADRATIC_MPS = """
            NAME curved
            OBJSENSE
                MAX
            ROWS
             N gain
             L disc
            COLUMNS
                x gain 1.5 disc 1
                Süd gain 2
                t gain -1
            RHS
                rhs disc 1200
            BOUNDS
             FR bnd x
            QUADOBJ
                x x -2
                x Süd -1.25
                Süd Süd -4
            QCMATRIX disc
                x x 1
                x Süd -0.5
                Süd x -0.5
                Süd Süd 1.25
            CSECTION cone 0.0 QUAD
                t
                x
            ENDATA
            """;
    static final String BLOCKS = """
            PRESOLVED
            0
            NBLOCKS
            2
            BLOCK 1
            one
            BLOCK 2
            two
            MASTERCONSS
            three
            """;
    static final String CORE = """
            NAME stock
            ROWS
             N cost
             L room
             G Süd
             G late
            COLUMNS
             x cost 1 room 1
             x Süd 1 late 1
             y cost 1.5 Süd 1
             y late 1
             z cost 4.25 late 1
            RHS
             side room 10 Süd 2
             side late 3
            ENDATA
            """;
    static final String THREE_PERIODS = """
            TIME stock
            PERIODS
             x room first
             y Süd second
             z late third
            ENDATA
            """;
    static final String TWO_PERIODS = THREE_PERIODS.replace(" z late third\n", "");
    static final String INDEPENDENT = """
            STOCH stock
            INDEP DISCRETE
             side Süd 2 0.25
             side Süd 6.5 0.75
            BLOCKS DISCRETE
             BL peak third 0.5
             side late 7
             BL peak third 0.5
             side late 12
            ENDATA
            """;
    static final String SCENARIOS = """
            STOCH stock
            SCENARIOS DISCRETE
             SC low ROOT 0.25 second
             side Süd 2 late 7
             SC high low 0.75 third
             side late 12.5
            ENDATA
            """;
    static final String RESULT = """
            {
              "format": 1,
              "problem": "milp",
              "status": "feasible",
              "objective": 4.5,
              "plan": {"values": [{"name": "x", "value": 3}, {"name": "Süd", "value": 1.5}]}
            }
            """;
    static final String EXPERIMENT = """
            name: Süd
            instances:
              - "*.json"
              - generate: zepp
                set: {rows: [4, 8]}
                seeds: 1..3
            methods: [mip, {name: bc, set: {search: iterative}}]
            seeds:
              - 7
            timeLimit: 12.5
            threads: 2
            memory: 2G
            """;
    static final Map<String, String> STORM = Map.of(
            "numeric_inputs.csv",
            "Attribute,Value\nT_max,2\nXmiles,54.5\nYmiles,70\nphi,1\nFVarFact,0.1\nINVR_FACT,0.1\nINVE_FACT,0.1\nHFact,0.1\n",
            "Gale/Coast/DP.csv",
            "Region,X,Y,Demand\nSüd,-2.5,1,1200\n",
            "Gale/Coast/SP.csv",
            "Region,X,Y,CAPACITY\nSüd,1,2.5,200\n7,2,2,100\n",
            "Gale/Coast/c_E_IJ.csv",
            "1.5,2.5\n",
            "Gale/Coast/c_R_JJ.csv",
            "0,1.5\n1.25,0\n",
            "Gale/Coast/c_R_KJ.csv",
            "0.5,0.25\n",
            "Gale/Coast/in_sample.json",
            "{\"ts\": {\"0\": 1},\n\"demand\": {\"0\": {\"0\": [0], \"1\": [0.4]}}}\n",
            "Gale/Coast/demand_mssp_r.json",
            "{\"0\": {\"(0, 0, 1)\": [0]},\n\"1\": {\"(0, 0, 1)\": [0.5], \"(9, 0, 2)\": [0.75]}}\n",
            "Gale/Coast/pi_mssp_r.json",
            "{\"0\":\n{\"(0, 0, 1)\": {\"(0, 0, 1)\": 0.25, \"(9, 0, 2)\": 0.75}}}\n");

    private SampleTexts() {}
}
