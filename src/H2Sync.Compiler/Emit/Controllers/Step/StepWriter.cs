namespace H2Sync.Compiler.Emit.Controllers.Step;

/// <summary>The one description of a node's step. A <see cref="Dialect"/> makes it C# or C.</summary>
internal sealed class StepWriter
{
    private readonly CodeWriter writer;
    private readonly Dialect dialect;
    private readonly ControllerPlan plan;
    private readonly GainTable gains;
    private readonly ReferenceWriter reference;
    private readonly UnrolledVectors unrolled;
    private readonly VectorWriter vectors;

    public StepWriter(CodeWriter writer, Dialect dialect, ControllerPlan plan)
    {
        (this.writer, this.dialect, this.plan, gains) = (writer, dialect, plan, plan.Gains);
        reference = new ReferenceWriter(writer, dialect, plan.Design);
        unrolled = new UnrolledVectors(writer, dialect, gains.HasOffsets);
        vectors = gains.UsesLoops ? new LoopedVectors(writer, dialect, gains.HasOffsets) : unrolled;
    }

    private IEnumerable<string> RestingInput => gains.Limits.Select(limit => unrolled.Text(limit.Resting));

    /// <summary>Writes the body of the step. What it meets on the way is gathered in the local <c>met</c>.</summary>
    /// <param name="onceJoined">A statement for each step that is past waiting, if the language needs one.</param>
    public void Write(string? onceJoined = null)
    {
        writer.Line($"{dialect.StatusType} met = {dialect.Flag(ControllerStatus.None)};");
        if (gains.HasOffsets)
        {
            writer.Line($"{dialect.IndexType} g = {dialect.Table("Offsets")}[{dialect.Row}];");
        }

        LocalVector v = vectors.Declare("v", reference.Size, dialect.StoredReference);
        LocalVector w = vectors.Declare("w", gains.AdMinusI.Rows, dialect.StoredEstimate);
        LocalVector? pull = plan.Links.Senders.Count > 0 ? reference.Listen(plan, v) : null;
        if (pull is not null)
        {
            Join(v, pull);
        }

        LocalVector u = Control(v, w, SteadyState(v, w, mayJoin: pull is not null));
        Observe(w, u);
        reference.Advance(v, pull);
        for (int i = 0; i < w.Size; i++)
        {
            writer.Line($"{dialect.StoredEstimate(i)} = {w[i]};");
        }

        if (onceJoined is not null)
        {
            writer.Line(onceJoined);
        }

        reference.EndStep();
        dialect.ReturnInput(writer, u.Entries!);
    }

    private void Join(LocalVector v, LocalVector pull)
    {
        writer.Gap();
        writer.Line($"bool joining = ({dialect.Status} & {dialect.Flag(ControllerStatus.Joining)}) != 0;");
        using CodeWriter.Scope joining = writer.Block("if (joining)");
        using (writer.Block($"if (total <= {dialect.Literal(0)})"))
        {
            writer.Line($"met |= {dialect.Flag(ControllerStatus.Joining)};");
            reference.EndStep();
            dialect.ReturnInput(writer, RestingInput);
        }

        Explain("v = the neighbours' weighted mean");
        for (int i = 0; i < v.Size; i++)
        {
            writer.Line($"{v[i]} += {pull[i]} / total;");
        }

        unrolled.Clear(pull);
    }

    private LocalVector SteadyState(LocalVector v, LocalVector w, bool mayJoin)
    {
        Explain(mayJoin
            ? "steady = Pid v; a node that joins starts its estimate there, so that its first input is the feedforward alone"
            : "steady = Pid v");
        LocalVector steady = vectors.Declare("steady", new Product(mayJoin ? gains.Pid : gains.Pid.RowsReadBy(gains.F), v));
        if (mayJoin)
        {
            using CodeWriter.Scope joining = writer.Block("if (joining)");
            vectors.Assign(w, steady);
        }

        return steady;
    }

    private LocalVector Control(LocalVector v, LocalVector w, LocalVector steady)
    {
        Explain("u = F (w - steady) + Gammad v");
        Product[] terms = [new(gains.F, vectors.DeclareDifference("e", w, steady, gains.F)), new(gains.Gammad, v)];

        // Even an input that is always zero needs a variable.
        LocalVector u = gains.UsesLoops
            ? vectors.Declare("u", terms)
            : unrolled.Declare("u", gains.F.Rows, row => unrolled.Row(row, terms) ?? dialect.Literal(0));
        for (int i = 0; i < u.Size; i++)
        {
            Limit(u[i], "<", gains.Limits[i].Minimum);
            Limit(u[i], ">", gains.Limits[i].Maximum);
        }

        return u;
    }

    private void Limit(string input, string beyond, Coefficient? limit)
    {
        if (limit is { } value)
        {
            using CodeWriter.Scope block = writer.Block($"if ({input} {beyond} {unrolled.Text(value)})");
            writer.Line($"{input} = {unrolled.Text(value)};");
            writer.Line($"met |= {dialect.Flag(ControllerStatus.Limited)};");
        }
    }

    private void Observe(LocalVector w, LocalVector u)
    {
        Explain("innovation = y - C1 w");
        LocalVector innovation = vectors.Declare("innovation", gains.C1.Rows, dialect.Measurement);
        vectors.Subtract(innovation, new Product(gains.C1, w));
        using (writer.Block($"if (!{dialect.IsFinite(vectors.Sum(innovation))})"))
        {
            vectors.Clear(innovation);
            writer.Line($"met |= {dialect.Flag(ControllerStatus.BadMeasurement)};");
        }

        Explain("w+ = w + (Ad - I) w + M B u + M G innovation, with the u that the plant gets, so nothing winds up");
        vectors.Add(w, vectors.Declare("dw", new Product(gains.AdMinusI, w), new Product(gains.MB, u), new Product(gains.MG, innovation)));
        using (writer.Block($"if (!{dialect.IsFinite(vectors.Sum(w, u))})"))
        {
            vectors.Clear(w);
            foreach (string statement in u.Entries.Zip(RestingInput, (input, rest) => $"{input} = {rest};"))
            {
                writer.Line(statement);
            }

            writer.Line($"met |= {dialect.Flag(ControllerStatus.Overflow)};");
        }
    }

    private void Explain(string formula)
    {
        writer.Gap();
        writer.Line(dialect.Comment(formula));
    }
}
