using TriangleMds.Numerics;

namespace TriangleMds.Tests;

public class WorkTeamTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Every_piece_of_every_job_is_done_once(int threads)
    {
        var team = new WorkTeam(threads, CancellationToken.None);
        for (int job = 0; job < 500; job++)
        {
            int[] done = new int[job % 9];

            team.Run(done.Length, piece => Interlocked.Increment(ref done[piece]));

            Assert.All(done, times => Assert.Equal(1, times));
        }
    }

    [Fact]
    public void A_failure_reaches_the_caller_as_it_is_and_the_team_works_on()
    {
        var team = new WorkTeam(4, CancellationToken.None);
        int sum = 0;

        team.Invoking(_ => team.Run(8, piece => ArgumentOutOfRangeException.ThrowIfEqual(piece, 5)))
            .Should()
            .Throw<ArgumentOutOfRangeException>();
        team.Run(8, piece => Interlocked.Add(ref sum, piece));

        sum.Should().Be(28);
    }

    [Fact]
    public void Of_several_failures_the_lowest_piece_is_named_though_it_fails_last()
    {
        var team = new WorkTeam(1, CancellationToken.None);
        List<int> failed = [];
        void Fail(int piece)
        {
            if (piece == 0)
            {
                // What a second thread does while the first is busy with piece 0.
                team.Execute();
            }

            failed.Add(piece);
            throw new InvalidOperationException($"piece {piece}");
        }

        team.Invoking(_ => team.Run(4, Fail)).Should().Throw<InvalidOperationException>().WithMessage("piece 0");
        failed.Should().Equal(1, 0);
    }

    [Fact]
    public void Of_failures_on_several_threads_the_lowest_piece_is_named()
    {
        var team = new WorkTeam(4, CancellationToken.None);
        for (int job = 0; job < 200; job++)
        {
            team.Invoking(_ => team.Run(8, piece => throw new InvalidOperationException($"piece {piece}")))
                .Should()
                .Throw<InvalidOperationException>()
                .WithMessage("piece 0");
        }
    }
}
