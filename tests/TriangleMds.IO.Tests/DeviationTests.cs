namespace TriangleMds.IO.Tests;

/// <summary>A list's column of standard deviations or variances.</summary>
public class DeviationTests
{
    // The deviations are 0.5, 1 and 2 in the unit of the distances.
    [Theory]
    [InlineData("distance,stddev", "0.5", "1", "2")]
    [InlineData("range,SD", "0.5", "1", "2")]
    [InlineData("ftm,sigma", "0.5", "1", "2")]
    [InlineData("distance,distance_std", "0.5", "1", "2")]
    [InlineData("Range (m),Std. Dev. (m)", "0.5", "1", "2")]
    [InlineData("range,Standard deviation [m]", "0.5", "1", "2")]
    [InlineData("distanceMm,distanceStdDevMm", "0.5", "1", "2")]
    [InlineData("range_m,σ (cm)", "50", "100", "200")]
    [InlineData("range,variance", "0.25", "1", "4")]
    [InlineData("range,sigma^2", "0.25", "1", "4")]
    [InlineData("range_m,range_var_m2", "0.25", "1", "4")]
    [InlineData("range (cm),Var (mm²)", "25", "100", "400")]
    public void A_pair_weighs_one_over_its_variance(string names, string first, string second, string third)
    {
        bool isTold = false;
        DistanceMatrix read = Read(
            $"from,to,{names}\np,q,5,{first}\np,r,4,{second}\nq,r,3,{third}\nr,s,NA,",
            new() { OnInverseVariances = () => isTold = true }
        );

        read.Pairs.Select(pair => pair.Distance).Should().Equal(5, 4, 3);
        read.Pairs.Select(pair => Math.Round(pair.Weight, 12)).Should().Equal(4, 1, 0.25);
        read.Warnings.Should().ContainSingle().Which.Should().Contain(names.Split(',')[1]).And.Contain("1 / variance");
        isTold.Should().BeTrue();
    }

    [Fact]
    public void The_column_may_stand_anywhere() =>
        Read("sd,anchor,range,tag\n2,a,5,t\n1,b,4,t\n1,a,3,u\n1,b,6,u")
            .Pairs.First()
            .Should()
            .Be(new MeasuredPair(0, 1, 5, 0.25));

    [Theory]
    [InlineData("0")]
    [InlineData("-0.5")]
    [InlineData("")]
    [InlineData("NA")]
    [InlineData("inf")]
    [InlineData("1e-200")]
    [InlineData("<1")]
    [InlineData("high")]
    public void A_bad_value_is_refused_with_its_place(string value)
    {
        DataFileException fault = Refusal($"from,to,distance,sd\np,q,5,1\np,r,4,{value}\nq,r,3,1");
        (fault.Line, fault.Column).Should().Be((3, 4));
        fault.Reason.Should().Contain("is not a standard deviation");
    }

    [Theory]
    [InlineData("range,rssi_std")]
    [InlineData("range,error")]
    [InlineData("range,sd (%)")]
    [InlineData("range_m,sd_ns")]
    public void A_column_that_may_be_something_else_is_named_and_not_used(string names)
    {
        DistanceMatrix read = Read($"from,to,{names}\np,q,5,2\np,r,4,3\nq,r,3,4");
        read.Pairs.Select(pair => pair.Weight).Should().Equal(1, 1, 1);
        read.Warnings.Should().ContainSingle().Which.Should().Contain($"'{names.Split(',')[1]}' was not used");
    }

    [Fact]
    public void Weights_come_before_deviations()
    {
        DistanceMatrix read = Read("from,to,distance,sd,weight\np,q,5,2,7\np,r,4,3,8\nq,r,3,4,9");
        read.Pairs.Select(pair => pair.Weight).Should().Equal(7, 8, 9);
        read.Warnings.Should().ContainMatch("*'sd' was not used*");
    }

    [Fact]
    public void A_file_of_weights_may_hold_deviations() =>
        DistanceFile
            .ReadWeights(Bytes("from,to,sd\np,q,2\nq,r,0.5"), Read("p,q,5\np,r,4\nq,r,3"))
            .Pairs.Select(pair => pair.Weight)
            .Should()
            .Equal(0.25, 1, 4);
}
