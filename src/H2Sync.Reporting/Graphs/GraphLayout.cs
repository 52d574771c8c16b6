using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace H2Sync.Reporting.Graphs;

/// <summary>Places a graph's vertices in the plane, so that distances follow the number of links between them. Linear in the graph.</summary>
internal static class GraphLayout
{
    private const int Pivots = 24;
    private const int MostRefined = 120;
    private const int Refinements = 200;

    public static Complex[] Of(NetworkModel network, CancellationToken cancellationToken)
    {
        var graph = new HopDistances(network);
        int[] fromLast = graph.From(graph.Count - 1), fromEnd = graph.From(network.HasLeader ? graph.Count - 1 : Farthest(fromLast));
        if (fromEnd.Max() == graph.Count - 1)
        {
            return Winding(fromEnd);
        }

        Complex[] places = ByScaling(graph, cancellationToken);
        if (graph.Count <= MostRefined)
        {
            return Levelled(Refined(places, graph));
        }

        // Scaling cannot tell the leaves of a star apart, nor the vertices of a dense graph.
        double extent = places.Max(place => place.Magnitude);
        int apart = places.DistinctBy(place => ((int)(1e6 * place.Real / extent), (int)(1e6 * place.Imaginary / extent))).Count();
        return fromEnd.Max() <= 2 || apart < graph.Count / 3 ? InRings(graph.From(graph.Busiest)) : Levelled(places);
    }

    // A shape may come out at any angle: turn it to the one with the flattest outline.
    private static Complex[] Levelled(Complex[] places)
    {
        Complex[] some = [.. places.Where((_, vertex) => vertex % (places.Length / 5000 + 1) == 0)];
        Complex turn = Enumerable.Range(0, 360).Select(halfDegrees => Complex.FromPolarCoordinates(1, halfDegrees * Math.PI / 360))
            .MinBy(candidate => some.Max(place => (place * candidate).Imaginary) - some.Min(place => (place * candidate).Imaginary));
        return Array.ConvertAll(places, place => place * turn);
    }

    private static int Farthest(int[] hops) => Array.IndexOf(hops, hops.Max());

    // A path, as lines of text that turn at their ends.
    private static Complex[] Winding(int[] ranks)
    {
        int columns = ranks.Length <= 6
            ? ranks.Length
            : Math.Max(4, (int)Math.Ceiling(Math.Sqrt(1.5 * ranks.Length * Math.Max(1, ranks.Length / 300.0))));
        double rowHeight = Math.Max(1, ranks.Length / 300.0);
        return Array.ConvertAll(ranks, rank =>
            new Complex(rank / columns % 2 == 0 ? rank % columns : columns - 1 - rank % columns, rowHeight * (rank / columns)));
    }

    private static Complex[] InRings(int[] hops)
    {
        var places = new Complex[hops.Length];
        foreach (int[] ring in Enumerable.Range(0, hops.Length).GroupBy(vertex => hops[vertex]).Select(group => group.ToArray()))
        {
            for (int index = 0; index < ring.Length; index++)
            {
                places[ring[index]] = Complex.FromPolarCoordinates(hops[ring[index]], 2 * Math.PI * (index + 0.5) / ring.Length);
            }
        }

        return places;
    }

    // Pivot MDS: the two leading directions of the doubly centred squared distances to a few vertices that lie far apart.
    private static Complex[] ByScaling(HopDistances graph, CancellationToken cancellationToken)
    {
        Matrix<double> squares = Matrix<double>.Build.Dense(graph.Count, Math.Min(Pivots, graph.Count));
        int[] nearest = graph.From(0);
        for (int pivot = 0; pivot < squares.ColumnCount; pivot++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int[] hops = graph.From(pivot == 0 ? 0 : Farthest(nearest));
            nearest = [.. nearest.Zip(hops, Math.Min)];
            double mean = hops.Average(count => (double)count * count);
            squares.SetColumn(pivot, Array.ConvertAll(hops, count => (double)count * count - mean));
        }

        MathNet.Numerics.LinearAlgebra.Vector<double> rowMeans = squares.RowSums() / squares.ColumnCount;
        squares.MapIndexedInplace((row, _, square) => square - rowMeans[row], Zeros.Include);
        Matrix<double> directions = squares.TransposeThisAndMultiply(squares).Evd(Symmetricity.Symmetric).EigenVectors;
        double[] x = Coordinate(directions.ColumnCount - 1), y = Coordinate(directions.ColumnCount - 2);
        return [.. x.Zip(y, (real, imaginary) => new Complex(real, imaginary))];

        // The norm is a singular value, which grows as the square of the shape's extent in that direction.
        double[] Coordinate(int direction) =>
            squares * directions.Column(direction) is var along && along.L2Norm() > 0
                ? (along / Math.Sqrt(along.L2Norm())).ToArray()
                : along.ToArray();
    }

    // Stress majorization: each vertex moves to where its distances to all others fit best, the near ones counting most.
    private static Complex[] Refined(Complex[] start, HopDistances graph)
    {
        int[][] hops = [.. Enumerable.Range(0, graph.Count).Select(graph.From)];
        double scale = hops.Max(row => row.Max()) / (2 * start.Max(place => place.Magnitude));

        // A nudge parts vertices that start at one point.
        Complex[] places = [.. start.Select((place, vertex) => scale * place + Complex.FromPolarCoordinates(0.01, 2.4 * vertex))];
        for (int round = 0; round < Refinements; round++)
        {
            for (int vertex = 0; vertex < places.Length; vertex++)
            {
                (Complex sum, double total) = (Complex.Zero, 0);
                for (int other = 0; other < places.Length; other++)
                {
                    if (places[vertex] - places[other] is var away && away != Complex.Zero)
                    {
                        double weight = 1.0 / (hops[vertex][other] * hops[vertex][other]);
                        (sum, total) = (sum + weight * (places[other] + hops[vertex][other] * away / away.Magnitude), total + weight);
                    }
                }

                places[vertex] = sum / total;
            }
        }

        return places;
    }
}
