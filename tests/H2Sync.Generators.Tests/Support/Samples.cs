using H2Sync.Compiler;
using H2Sync.Compiler.Binding;

namespace H2Sync.Generators.Tests;

/// <summary>Models that several tests start from.</summary>
internal static class Samples
{
    public const string CSharpRing = """
        using H2Sync;

        [Agent]
        public sealed partial class Drive(double b, double f, double a = 2, double c = 1)
        {
            double[][] A => [[0, 1, 0], [0, 0, c], [0, -f, -a]];
            double[][] B => [[0], [0], [b]];
            double[][] E => [[0, 0.2], [0, 0], [0, 0.2]];
            double[][] C1 => [[1, 0, 0]];
            double[][] D1 => [[1, 0]];
            double[][] C2 => [[1, 1, 0], [0, 0, 0]];
            double[][] D2 => [[0], [1]];
        }

        [Network(Gamma = 18, Epsilon = 0.001, Sigma = 0.001, Sample = 0.01)]
        [Graph(Topology.Cycle)]
        public sealed partial class Ring
        {
            [Node] static Drive N1 => new(b: 1, f: 1);
            [Node] static Drive N2 => new(b: 2, f: 2);
            [Node] static Drive N3 => new(b: 3, f: 3);
            [Node] static Drive N4 => new(b: 1, f: 1);
            [Node] static Drive N5 => new(b: 2, f: 2);
            [Node] static Drive N6 => new(b: 3, f: 3);

            static double[][] S => [[0, 1], [0, 0]];
            static double[][] R => [[1, 1], [0, 1]];
        }
        """;

    public const string CSharpCart = """
        using System;
        using H2Sync;

        [Agent(Effort = 1, States = ["position", "speed"], Inputs = ["force"])]
        public sealed partial class Cart(double mass)
        {
            double[][] A => [[0, 1], [0, 0]];
            double[][] B => [[0], [1 / mass]];
            double[][] E => [[0, 0], [1, 0]];
            double[][] C1 => [[1, 0]];
            double[][] D1 => [[0, 1]];
            double[][] C2 => [[1, 0]];
        }

        """;

    public const string CSharpCarts = """
        [H2Sync.Network(Gamma = 100, Sample = 0.01)]
        [H2Sync.Graph(H2Sync.Topology.Path)]
        [H2Sync.Follow(H2Sync.Reference.Ramp)]
        public static partial class Carts
        {
            [H2Sync.Node] static Cart Light => new(1);
            [H2Sync.Node] static Cart Heavy => new(mass: 2);
        }

        """;

    public const string Cart = """
        agent Cart(mass) {
            state position, speed
            input force
            A = [0 1; 0 0]; B = [0; 1 / mass]; E = [0 0; 1 0]
            C1 = [1 0]; D1 = [0 1]; C2 = [1 0]
            effort = 1
        }

        """;

    public const string Carts = """
        network Carts {
            node Light = Cart(1)
            node Heavy = Cart(mass: 2)
            graph path
            follow ramp
            gamma = 100
            sample = 0.01
        }

        """;

    /// <summary>The network that the command line would read from this text.</summary>
    public static BoundNetwork Bind(string text)
    {
        BoundFile file = Binder.Bind(new SourceFile(Path.GetFullPath("model.h2net"), text), new FileSystemHost());
        Assert.DoesNotContain(file.Diagnostics, diagnostic => diagnostic.IsError);
        return Assert.Single(file.Networks);
    }

    /// <summary>Replaces text that must be there.</summary>
    public static string Edit(this string text, string old, string replacement)
    {
        Assert.Contains(old, text, StringComparison.Ordinal);
        return text.Replace(old, replacement, StringComparison.Ordinal);
    }
}
