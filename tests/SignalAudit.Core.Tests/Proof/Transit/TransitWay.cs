namespace SignalAudit.Core.Tests.Proof.Transit;

/// <summary>A piece of track in one circuit and on one grade, as a train runs over it. In ft and percent.</summary>
internal sealed record Piece(string Circuit, int Length, double Percent)
{
    /// <summary>Whether the train runs up, on the track of the circuit's first span.</summary>
    public bool IsUp { get; init; } = true;

    public Piece Reversed => this with { Percent = -Percent, IsUp = !IsUp };
}

/// <summary>One circuit along a way, in ft from the way's start.</summary>
internal sealed record Block(string Circuit, bool IsUp, int From, int To);

/// <summary>One way across a transit line, from edge to edge.</summary>
internal sealed class TransitWay
{
    private readonly Piece[] pieces;

    /// <param name="pieces">In running order.</param>
    /// <param name="leftAtPoints">The circuits that it leaves at their points, short of any far end.</param>
    public TransitWay(IEnumerable<Piece> pieces, params string[] leftAtPoints)
    {
        (this.pieces, LeftAtPoints) = ([.. pieces], leftAtPoints);
        var run = 0;
        foreach (var piece in this.pieces)
        {
            if (Blocks is [.., var last] && last.Circuit == piece.Circuit)
            {
                Blocks[^1] = last with { To = run + piece.Length };
            }
            else
            {
                Blocks.Add(new Block(piece.Circuit, piece.IsUp, run, run + piece.Length));
            }

            run += piece.Length;
        }
    }

    public List<Block> Blocks { get; } = [];
    public string[] LeftAtPoints { get; }

    /// <summary>The mean grade under a train, as a fraction. Behind the edge the first grade goes on.</summary>
    public double GradeUnder(double head, double length) => (HeightAt(head) - HeightAt(head - length)) / length;

    private double HeightAt(double place)
    {
        var height = 0.0;
        foreach (var piece in pieces[..^1])
        {
            if (place <= piece.Length)
            {
                return height + place * piece.Percent / 100;
            }

            (height, place) = (height + piece.Length * piece.Percent / 100, place - piece.Length);
        }

        return height + place * pieces[^1].Percent / 100;
    }
}
