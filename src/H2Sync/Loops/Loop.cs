using H2Sync.Laws;
using H2Sync.Numerics;

namespace H2Sync.Loops;

/// <summary>
/// A control law connected to a plant, which need not be the one that it was designed for. The loop is left open at
/// the limits: the input u is a variable, and what the law asks for is the <see cref="Demand"/>.
/// </summary>
/// <remarks>
/// Each matrix has a column for each of the variables (X, d, v, u), where X holds the states of plant and law.
/// For a sampled law the plant is given by its change over a period, <c>x+ - x = A x + B u + E d</c>, in which slow
/// poles keep their digits.
/// </remarks>
internal sealed class Loop
{
    private readonly int width;
    private readonly Scratch scratch = Scratch.Begin();

    public Loop(ControlLaw law, Plant plant, LoopBasis basis)
    {
        if (plant.B.Columns != law.Input.Size || plant.C1.Rows != law.Measurement.Size)
        {
            throw new ArgumentException("The plant has other inputs or measurements than the law.", nameof(plant));
        }

        Period = law.Period;
        PlantStates = new Block(0, plant.A.Rows);
        LawStates = PlantStates.Then(law.StateSize + law.OffsetSize);
        Offset = new Block(LawStates.End - law.OffsetSize, law.OffsetSize);
        States = new Block(0, LawStates.End);
        Disturbances = States.Then(plant.E.Columns);
        References = Disturbances.Then(law.Reference.Size);
        Inputs = References.Then(law.Input.Size);
        width = Inputs.End;
        basis = plant.A.Rows == law.ModelSize ? basis : LoopBasis.PlantAndEstimate;

        LinearMap first = Variables(PlantStates);
        LinearMap second = Variables(PlantStates.Then(law.ModelSize));
        LinearMap x = basis == LoopBasis.ErrorAndEstimate ? first + second : first;
        LinearMap w = basis == LoopBasis.PlantAndError ? first - second : second;
        LinearMap d = Variables(Disturbances);
        LinearMap u = Variables(Inputs);

        var values = new LinearMap[law.Signals.Count];
        values[law.Measurement.Index] = Zero(plant.C1.Rows).Add(plant.C1, x).Add(plant.D1, d);
        values[law.Reference.Index] = Variables(References);
        if (law.Offset is { } offset)
        {
            values[offset.Index] = Variables(Offset);
        }

        var entries = new Block(0, 0);
        foreach (Signal state in law.States)
        {
            entries = entries.Then(state.Size);
            values[state.Index] = entries.End <= law.ModelSize
                ? w.Part(entries)
                : Variables(new Block(LawStates.Start + entries.Start, entries.Size));
        }

        var changes = new LinearMap?[law.Signals.Count];
        Demand = Follow(law, values, changes, u).ToMatrix();
        Output = Zero(plant.C2.Rows).Add(plant.C2, x).Add(plant.D2, u).ToMatrix();

        LinearMap dx = Zero(plant.A.Rows).Add(plant.A, x).Add(plant.B, u).Add(plant.E, d);
        LinearMap ofLaw = ChangeOf(law.Estimate, changes);
        for (int state = 1; state < law.States.Count; state++)
        {
            ofLaw = ofLaw.Then(ChangeOf(law.States[state], changes));
        }

        LinearMap dw = ofLaw.Part(new Block(0, law.ModelSize));
        Change = new ExtendedMatrix(States.Size, width);
        (basis == LoopBasis.ErrorAndEstimate ? dx - dw : dx).CopyTo(Change, 0);
        ofLaw.CopyTo(Change, LawStates.Start);
        if (basis == LoopBasis.PlantAndError)
        {
            (dx - dw).CopyTo(Change, LawStates.Start);
        }
    }

    /// <inheritdoc cref="ControlLaw.Period"/>
    public double? Period { get; }

    /// <summary>The first part of X.</summary>
    public Block PlantStates { get; }

    /// <summary>The rest of X.</summary>
    public Block LawStates { get; }

    /// <summary>
    /// The end of <see cref="LawStates"/>: the law's offset, if it has one, as states that never change.
    /// </summary>
    public Block Offset { get; }

    public Block States { get; }

    public Block Disturbances { get; }

    public Block References { get; }

    public Block Inputs { get; }

    /// <summary>X', or X+ - X for a sampled law.</summary>
    public ExtendedMatrix Change { get; }

    /// <summary>The input before its limits. It does not depend on u.</summary>
    public ExtendedMatrix Demand { get; }

    /// <summary>z.</summary>
    public ExtendedMatrix Output { get; }

    /// <summary>A signal of the loop while no limit is reached, so that u is the demand.</summary>
    /// <returns>A matrix whose columns for u are to be ignored.</returns>
    public ExtendedMatrix Closed(ExtendedMatrix signal) => signal.Copy().AddProduct(1, signal.Part(Inputs), Demand);

    // Runs the stages on signals in place of numbers, and returns the demand.
    private LinearMap Follow(ControlLaw law, LinearMap[] values, LinearMap?[] changes, LinearMap u)
    {
        LinearMap demand = default;
        for (int index = 0; index < law.Stages.Count; index++)
        {
            switch (law.Stages[index])
            {
                case Stage.Sum sum:
                    values[sum.Target.Index] = Zero(sum.Target.Size);
                    foreach (Term term in sum.Terms)
                    {
                        values[sum.Target.Index].Add(law[term.Gain], values[term.Signal.Index]);
                    }

                    break;
                case Stage.Difference difference:
                    LinearMap left = values[difference.Left.Index];
                    LinearMap right = values[difference.Right.Index];
                    values[difference.Target.Index] = difference.Gain is { } gain
                        ? left.Copy().Add(law[gain], right, sign: -1)
                        : left - right;
                    break;
                case Stage.Clamp clamp:
                    demand = values[clamp.Input.Index];
                    values[clamp.Input.Index] = u;
                    break;
                case Stage.Increment increment:
                    Move(increment.State, values[increment.Change.Index]);
                    break;
                case Stage.Push push:
                    LinearMap queue = values[push.State.Index];
                    Move(push.State, values[push.Value.Index].Then(queue).Part(new Block(0, push.State.Size)) - queue);
                    break;
                case Stage.Guard or Stage.Join:
                    // Neither acts on a node that runs with finite numbers.
                    break;
                default:
                    throw new NotSupportedException($"A loop cannot follow the stage {law.Stages[index]}.");
            }
        }

        return demand;

        void Move(Signal state, LinearMap change)
        {
            changes[state.Index] = changes[state.Index] is { } earlier ? earlier + change : change;
            if (law.Period is not null)
            {
                values[state.Index] += change;
            }
        }
    }

    private LinearMap ChangeOf(Signal state, LinearMap?[] changes) => changes[state.Index] ?? Zero(state.Size);

    private LinearMap Variables(Block block) => LinearMap.Of(block, width, scratch);

    private LinearMap Zero(int size) => new(size, width, scratch);
}
