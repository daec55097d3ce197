using SignalAudit.Testing;

namespace SignalAudit.Formats.Tests;

public class TrainTests
{
    private static readonly ImportOptions Described = new() { TrainClasses = ["freight"], TrainLengths = ["1524 m"] };
    private static readonly (string, string) NoTrains = ("trains.csv", null);

    [Theory]
    [InlineData("Speed (mph),Grade (%),Distance (ft)\n25,0,1000\n25,-1,1500\n50,0,4000\n50,-1,6000")]
    [InlineData(
        "brake_curve,speed_mph,grade_1_in_x,stopping_distance_ft\nT,25,Level,1000\nT,25,-100,1500\nT,50,Level,4000\nT,50,-100,6000"
    )]
    [InlineData("Stopping distance (ft)\nSpeed (mph),Level,-1%\n25,1000,1500\n50,4000,6000")]
    [InlineData("Stopping distance (ft)\nGrade (%),25 mph,50 mph\n0,1000,4000\n-1,1500,6000")]
    [InlineData("Braking distances in feet\n,Grade (%),\nSpeed (mph),0,-1\n25,1000,1500\n50,4000,6000")]
    [InlineData("Distance (ft),Speed (mph),\nGrade (%),25,50\n0,1000,4000\n-1,1500,6000")]
    [InlineData("Stopping distance (ft)\nSpeed (mph) / Grade (%),0,-1\n25,1000,1500\n50,4000,6000")]
    [InlineData("Speed,Level,-1%\nmph,ft,ft\n25,1000,1500\n50,4000,6000")]
    public void A_braking_table_may_be_long_or_a_grid(string table)
    {
        var train = Imported.Sheets(Described, NoTrains, ("braking.csv", table)).Json["trains"][0];
        Assert.Equal(
            ["25 -1 1500", "25 0 1000", "50 -1 6000", "50 0 4000"],
            train["braking"]
                ["points"]
                .AsArray()
                .Select(point => $"{point["speed"]} {point["grade"]} {point["distance"]}")
                .Order(StringComparer.Ordinal)
        );
        Assert.Equal(5000, (int)train["length"]);
        Assert.Null(train["maxSpeed"]);
    }

    [Fact]
    public void A_column_for_each_train_makes_a_train_of_each()
    {
        var imported = Imported.Sheets(
            new ImportOptions { TrainLengths = ["5000", "Passenger=700"] },
            NoTrains,
            ("braking.csv", "Speed (mph),Freight (ft),Passenger (ft)\n50,4000,2000\n79,,4500")
        );
        Assert.Equal(
            "{id: Freight, class: freight, length: 5000, braking: {model: table, points: [{speed: 50, distance: 4000}]}}",
            imported.At("trains/0")
        );
        Assert.Equal("700", imported.At("trains/1/length"));
        Assert.Contains("No top speed is given for train Passenger", imported.Notes);
    }

    [Fact]
    public void A_bad_cell_in_a_grid_is_the_one_refused() =>
        Imported
            .Sheets(
                Described,
                NoTrains,
                ("braking.csv", "Distance (ft)\nSpeed (mph),Level,-1%\nabout 25,1000,1500\n50,4000,6000\n60,6000,9000")
            )
            .IsRefused("cell A3", "is not a speed");

    [Fact]
    public void No_class_or_length_is_invented() =>
        Imported
            .Sheets(NoTrains, ("braking.csv", "Speed (mph),Distance (ft)\n50,4000"))
            .IsRefused("[braking.csv]:2:1", "--train-class", "--train-length");

    [Fact]
    public void Trains_in_JSON_are_converted_to_the_plans_units()
    {
        // 304.8 m is 1,000 ft; 80.4672 km/h is 50 mph; 0.44704 m/s² is 1 mph/s.
        var imported = WithFile(
            "t.json",
            """
            {"units": "metric", "trains": [{"id": "M", "class": "freight", "length": 304.8, "maxSpeed": 80.4672, "acceleration": [{"speed": 0, "rate": 0.44704}],
              "braking": {"model": "table", "points": [{"speed": 80.4672, "distance": 609.6}]}, "emergencyBraking": {"model": "deceleration", "rate": 0.89408}, "properties": {"length": 1}}]}
            """
        );
        Assert.Equal(
            ["1000", "50", "[{speed: 0, rate: 1}]", "[{speed: 50, distance: 2000}]", "2", "1"],
            "length maxSpeed acceleration braking/points emergencyBraking/rate properties/length"
                .Split(' ')
                .Select(key => imported.At($"trains/0/{key}"))
        );
    }

    [Fact]
    public void A_sheet_of_trains_does_not_borrow_the_plans_units()
    {
        WithFile("coal.csv", "Speed,Stopping distance\n80.4672,609.6").IsRefused("coal.csv", "--train-units");
        Assert.Equal(
            "[{speed: 50, distance: 2000}]",
            WithFile("coal.csv", "Speed,Stopping distance\n80.4672,609.6", Described with { TrainUnits = "metric" })
                .At("trains/0/braking/points")
        );
    }

    [Fact]
    public void A_fault_in_a_file_of_trains_is_placed_in_that_file() =>
        WithFile("coal.csv", "Speed (mph),Distance (ft)\n25,2000\n50,1000", Described)
            .IsRefused("coal.csv[coal.csv]:3:1", "falls as speed rises");

    private static Imported WithFile(string name, string text, ImportOptions options = null)
    {
        using var scratch = new Scratch();
        return Imported.Sheets((options ?? new()) with { Trains = scratch.Write(name, text) }, NoTrains);
    }
}
