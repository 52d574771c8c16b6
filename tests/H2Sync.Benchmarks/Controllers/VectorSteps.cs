using H2Sync.Numerics;
using H2Sync.Sampling;
using MathNet.Numerics.LinearAlgebra;

namespace H2Sync.Benchmarks;

/// <summary>The loop of <see cref="GeneratedSteps"/> on MathNet vectors: the formulas alone, without any check of packets or numbers.</summary>
internal sealed class VectorSteps
{
    private readonly Matrix<double> ad, mb, mg, f, pid, gammad, c1, sd;
    private readonly double[] weights;

    public VectorSteps(SampledDesign design, ControllerInfo node)
    {
        SampledAgent agent = design.Agents[node.Vertex];
        ad = agent.OverPeriod.A.Copy().AddToDiagonal(1).ToMatrix();
        (mb, mg, f) = (agent.MB.ToMatrix(), agent.MG.ToMatrix(), agent.F.ToMatrix());
        (pid, gammad, c1, sd) = (agent.Pid.ToMatrix(), agent.Gammad.ToMatrix(), agent.Plant.C1.ToMatrix(), design.Sd.ToMatrix());
        int first = design.Network.Adjacency.Starts[node.Vertex];
        weights = [.. node.Neighbours.Select((_, k) => design.CouplingPerStep * design.Network.Adjacency.Weights[first + k])];
    }

    /// <summary>Tuned, with every result written into a vector that exists.</summary>
    public double InPlace(int steps)
    {
        Vector<double> w = Zero(ad), v = Zero(sd), y = Zero(c1), u = Zero(f), heard = CreateVector.Dense([0.0, 1]);
        Vector<double> next = Zero(ad), term = Zero(ad), pulled = Zero(sd), pull = Zero(sd), predicted = Zero(c1), feedforward = Zero(f);
        double sum = 0;
        for (int step = 0; step < steps; step++)
        {
            y[0] = heard[0] = GeneratedSteps.Signal(step);
            pid.Multiply(v, term);
            w.Subtract(term, term);
            f.Multiply(term, u);
            gammad.Multiply(v, feedforward);
            u.Add(feedforward, u);

            c1.Multiply(w, predicted);
            y.Subtract(predicted, y);
            ad.Multiply(w, next);
            mb.Multiply(u, term);
            next.Add(term, next);
            mg.Multiply(y, term);
            next.Add(term, w);

            v.CopyTo(pulled);
            foreach (double weight in weights)
            {
                heard.Subtract(v, pull);
                pull.Multiply(weight, pull);
                pulled.Add(pull, pulled);
            }

            sd.Multiply(pulled, v);
            sum += u[0];
        }

        return sum;
    }

    private static Vector<double> Zero(Matrix<double> producer) => CreateVector.Dense<double>(producer.RowCount);
}
