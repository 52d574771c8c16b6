using H2Sync.Generators.Binding;
using H2Sync.Generators.Pipeline;
using Microsoft.CodeAnalysis;

namespace H2Sync.Generators.Tests;

/// <summary>The value that the compiler reads from C# is the one that the program computes, or else the design moves to run time.</summary>
public class EvaluationTests
{
    private const string Entry = "double[][] B => [[0], [1 / mass]];";
    private const string Primary = "class Cart(double mass)\n{";

    private static string Model => Samples.CSharpCart + Samples.CSharpCarts.Edit(", Sample = 0.01", "");

    [Theory]
    [InlineData(Entry, "double[,] B => new double[,] { { 0 }, { 1 / mass } };")]
    [InlineData(Entry, "readonly double[,] B = { { 0 }, { -(-1) / +mass } };")]
    [InlineData(Entry, "double[][] B { get; } = new[] { new[] { 0.0 }, new double[] { 7 / 2 / mass } };")]
    [InlineData(Entry, "const float K = 0.1f; double[][] B => [[0], [K * Math.Pow(mass, -2) + Math.Log(mass + 1, 3) + Math.Max(mass, 1.5)]];")]
    [InlineData(Entry, "double K => Math.Sqrt(mass) / L; static readonly double L = Math.Tanh(2); double[][] B => [[0], [this.K * K]];")]
    [InlineData(Entry, "double[][] B { get { double k = 2 * mass, l = k - 1; return [[0], [k / l]]; } }")]
    [InlineData("C2 => [[1, 0]]", "C2 => C1")]
    [InlineData(Primary, "class Cart { readonly double mass; public Cart(double mass) { this.mass = 3 * mass; }")]
    [InlineData(Primary, "record Cart(double mass) {")]
    [InlineData(Primary, "class Cart(double mass, string label = \"\") { public string Label => label;")]
    [InlineData("new(1)", "new Cart(Base + 1); const int Base = 3")]
    public async Task What_is_evaluated_equals_what_runs(string old, string replacement)
    {
        Build build = await TestProject.FromCSharp(Model.Edit(old, replacement)).WithProbe("return Carts.Model;").BuildAsync();

        var bound = (BoundProject)build.Driver.GetRunResult().Results[0].TrackedSteps[ModelGenerator.BindStep][0].Outputs[0].Value;
        Assert.Empty(build.Diagnostics);
        Assert.Equal(build.Run<NetworkModel>(), Assert.Single(bound.Models), SameNetwork.Instance);
    }

    [Theory]
    [InlineData(Entry, "double[][] B => [[0], [Environment.ProcessorCount / mass]];")]
    [InlineData(Entry, "public double K { get; set; } = 1; double[][] B => [[0], [K / mass]];")]
    [InlineData(Entry, "static double k = 1; double[][] B => [[0], [k / mass]];")]
    [InlineData(Entry, Entry + " public void Load() => mass += 1;")]
    [InlineData(Entry, Entry + " public void Load() => (mass, _) = (1, 2);")]
    [InlineData(Entry, "double[][] B => [[0], [(float)mass / 3]];")]
    [InlineData(Entry, "double[][] B => [[0], [(int)(mass + 0.5)]];")]
    [InlineData(Entry, "static readonly double K = L + 1; static readonly double L = Math.Sqrt(4); double[][] B => [[0], [K / mass]];")]
    [InlineData(Entry, "static readonly double K = 1; static Cart() { K = 2; } double[][] B => [[0], [K / mass]];")]
    [InlineData(Entry, "readonly double[][] B = [[0], [1 / mass]]; public void Tune() => B[1][0] = 2;")]
    [InlineData(Entry, "double[][] B => Make(mass); static double[][] Make(double m) => [[0], [1 / m]];")]
    [InlineData(Entry, "MathNet.Numerics.LinearAlgebra.Matrix<double> B => MathNet.Numerics.LinearAlgebra.CreateMatrix.Dense(2, 1, new[] { 0, mass });")]
    [InlineData("new(1)", "new(Environment.ProcessorCount)")]
    [InlineData("new(1)", "Make(); static Cart Make() => new(1)")]
    public async Task Anything_else_moves_the_design_to_run_time_with_a_note(string old, string replacement)
    {
        Build build = await TestProject.FromCSharp(Model.Edit(old, replacement).Edit("Gamma = 100", "Gamma = 1e6"))
            .WithProbe("return Carts.Design().Cost;").BuildAsync();

        Diagnostic note = Assert.Single(build.Diagnostics);
        Assert.Equal(("H2S505", DiagnosticSeverity.Info), (note.Id, note.Severity));
        Assert.InRange(build.Run<double>(), 1e-3, 1e6);
    }

    [Fact]
    public async Task A_cycle_of_members_ends()
    {
        Build build = await TestProject.FromCSharp(Model.Edit(Entry, "double K => L; double L => K; double[][] B => [[0], [K]];")).BuildAsync();

        Assert.Equal("H2S505", Assert.Single(build.Diagnostics).Id);
    }

    [Fact]
    public async Task Shapes_are_checked_around_a_run_time_entry()
    {
        Build build = await TestProject.FromCSharp(Model.Edit(Entry, "double[][] B => [[0], [0], [Environment.ProcessorCount]];")).BuildAsync();

        Assert.Equal("H2S104", Assert.Single(build.Diagnostics).Id);
    }

    [Fact]
    public async Task A_matrix_made_at_run_time_is_checked_against_the_generated_types()
    {
        Build build = await TestProject.FromCSharp(Model.Edit(Entry, "double[][] B => Make(); static double[][] Make() => [[0], [1, 2]];"))
            .WithProbe("return Carts.Design();").BuildAsync();

        Assert.Equal(
            "'Cart.B' is made of rows of lengths [1, 2], but the other matrices need it to be 2x1.",
            Assert.Throws<H2SyncException>(() => build.Run<object>()).Message);
    }
}
