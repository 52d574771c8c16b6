using H2Sync.Laws;
using H2Sync.Numerics;
using H2Sync.Sampling;

namespace H2Sync.Embedded.Tests.Harness;

/// <summary>
/// A law of no use but to show that every consumer follows the data. It corrects the estimate before it controls,
/// passes the measurement on to the input, remembers its last input, and has a filter that reads the reference.
/// </summary>
internal static class RichLaw
{
    /// <summary>Gives every node of the model this law in place of its own.</summary>
    public static void Install(Model model)
    {
        SampledDesign sampled = model.Sampled;
        ExosystemPart[] parts = ExosystemPart.Split(sampled.References.SdMinusI);
        FlatMatrix r = model.Network.Exosystem.FlatR;
        for (int node = 0; node < sampled.Agents.Length; node++)
        {
            SampledAgent agent = sampled.Agents[node];
            sampled.Agents[node] = new(agent.Plant, model.Design.Agents[node], sampled.Period, parts, r, default)
            {
                Law = Around(agent, sampled.Period),
            };
        }
    }

    private static ControlLaw Around(SampledAgent agent, double period)
    {
        Plant model = agent.OverPeriod;
        var law = new LawBuilder(model, agent.Pid.Columns, period);
        Signal y = law.Measurement;
        Signal v = law.Reference;
        Signal w = law.Estimate;
        Signal pending = law.State("pending", model.B.Columns);
        Signal xi = law.State("xi", 2);

        Signal innovation = law.Difference("innovation", y, law.Gain(model.C1) * w);
        law.Guard(ControllerStatus.BadMeasurement, innovation);
        law.Increment(w, law.Sum("correction", law.Gain(agent.MG) * innovation));

        Signal steady = law.Sum("steady", law.Gain(agent.Pid) * v);
        law.Join(w, steady);
        Signal u = law.Sum(
            "u",
            law.Gain(agent.F) * law.Difference("e", w, steady),
            law.Gain(agent.Gammad) * v,
            Filled(pending.Size, 0.02) * xi,
            Filled(pending.Size, 0.05) * pending,
            Filled(pending.Size, -0.01) * y);
        law.Apply(u);

        law.Increment(w, law.Sum("dw", law.Gain(model.A) * w, law.Gain(model.B) * u));
        law.Increment(xi, law.Sum("dxi", Filled(2, -0.05) * xi, Filled(2, 0.1) * innovation, Filled(2, 0.01) * v));
        law.Push(pending, u);
        law.Guard(ControllerStatus.Overflow, w, xi, pending, u);
        return law.Build();

        Filler Filled(int rows, double value) => new(law, rows, value);
    }

    // A gain of equal entries, with as many columns as the signal that it multiplies.
    private sealed record Filler(LawBuilder Law, int Rows, double Value)
    {
        public static Term operator *(Filler filler, Signal signal)
        {
            double[] entries = [.. Enumerable.Repeat(filler.Value, filler.Rows * signal.Size)];
            return filler.Law.Gain(new FlatMatrix(filler.Rows, signal.Size, entries)) * signal;
        }
    }
}
