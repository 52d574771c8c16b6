using H2Sync.Compiler.Binding;
using H2Sync.Compiler.Diagnostics;

namespace H2Sync.Compiler.Tests;

/// <summary>Text that was translated from C#, where '?' is a value known only at run time.</summary>
public class RuntimeValueTests
{
    private const string Model = """
        agent Cart(mass, drag) { A = [0 1; 0 -drag]; B = [0; 1 / mass]; C1 = [1 0]; C2 = [1 0]; effort = 1 }
        network Fleet { node a = Cart(1, 2); node b = Cart(3, 4); link a -- b weight 5; S = [0 1; 0 0]; R = [1 0]; gamma = 6 }
        """;

    [Theory]
    [InlineData("-drag", "2 * sin(?)")]
    [InlineData("[0 1; 0 -drag]", "?")]
    [InlineData("effort = 1", "effort = ?")]
    [InlineData("(1, 2)", "(1, ?)")]
    [InlineData("(1, 2)", "(?)")]
    [InlineData("weight 5", "weight ?")]
    [InlineData("[0 1; 0 0]", "?")]
    [InlineData("R = [1 0]", "R = ?")]
    [InlineData("S = [0 1; 0 0]; R = [1 0]", "follow sine(?)")]
    [InlineData("gamma = 6", "gamma = ?")]
    public void An_unknown_value_leaves_the_shapes_but_no_model(string known, string unknown)
    {
        Assert.NotNull(Bind(Model).Networks[0].Model);
        BoundFile file = Bind(Model.Replace(known, unknown));
        BoundNetwork network = file.Networks[0];
        Assert.Empty(file.Diagnostics);
        Assert.Null(network.Model);
        Assert.False(network.HasErrors);
        Assert.Equal(
            ("2x2", "2x2", "1x2", 2, 1),
            (file.Agents[0].A.Shape, network.S.Shape, network.R.Shape, network.NodeGroups.Count, network.LinkGroups.Count));
    }

    [Theory]
    [InlineData("[0; 1 / mass]", "[0; ?; 1]", "'B' has 3 rows, but 'Cart' has 2 states ('A' is 2x2, line 41)")]
    [InlineData("[0; 1 / mass]", "?", "nothing else gives the number of inputs")]
    [InlineData("S = [0 1; 0 0]; R = [1 0]", "S = ?; R = ?", "write out the rows of one")]
    public void Shapes_are_still_checked(string known, string unknown, string words)
    {
        Diagnostic error = Assert.Single(Bind(Model.Replace(known, unknown)).Diagnostics);
        Assert.Contains(words, error.Message);
    }

    private static BoundFile Bind(string text) => Binder.Bind(new SourceFile("Cart.cs", text, new SourceOrigin(_ => 41)), new MemoryHost());
}
