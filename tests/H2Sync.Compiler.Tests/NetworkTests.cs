using H2Sync.Compiler.Binding;
using static H2Sync.Compiler.Tests.Models;

namespace H2Sync.Compiler.Tests;

public class NetworkTests
{
    private const string Nodes = "node a = Cart(1); node c[i in 1..3] = Cart(i)\n";

    [Fact]
    public void Arguments_go_by_position_by_name_or_by_default()
    {
        BoundNetwork network = Valid(Network("""
            let n = 2
            node a = Cart(2, drag: 0.1)
            node c[i in 0..n - 1] = Cart(
                drag: i,
                mass: 10 + 5 * i,
            )
            node b = Cart(3)
            """)).Networks[0];
        Assert.Equal(["a", "c[0]", "c[1]", "b"], network.Model!.Nodes.Select(node => node.Name));
        Assert.Equal([2, 0.1, 10, 0, 15, 1, 3, 0.5], network.NodeGroups.SelectMany(group => group.Arguments));
    }

    [Fact]
    public void Nodes_with_equal_arguments_share_their_agent()
    {
        NetworkModel model = ModelOf(Network("node a = Cart(1); node c[i in 1..4] = Cart(1 + mod(i, 2))"));
        Assert.Equal(2, model.Nodes.Select(node => node.Agent).Distinct(ReferenceEqualityComparer.Instance).Count());
    }

    [Theory]
    [InlineData("link a -- c[1]; link c[3]->a weight 2", "a--c[1], c[3]->a:2")]
    [InlineData("link leader -> c[i] weight 1 / i for i in 1..2", "leader->c[1], leader->c[2]:0.5")]
    [InlineData("link c[i] -> c[mod(i, 3) + 1] for i in 1..3", "c[1]->c[2], c[2]->c[3], c[3]->c[1]")]
    [InlineData("link c[i] -- c[i + 1] for i in 1..0", "")]
    [InlineData("link a -> c[1]; link c[1] -> a", "a->c[1], c[1]->a")]
    [InlineData("link a – c[1]; link a → c[2]", "a--c[1], a->c[2]")]
    [InlineData("link a -- late; node late = Cart(1)", "a--late")]
    [InlineData("graph cycle", "a--c[1], c[1]--c[2], c[2]--c[3], c[3]--a")]
    [InlineData("graph path over c weight 3", "c[1]--c[2]:3, c[2]--c[3]:3")]
    [InlineData("graph star", "a--c[1], a--c[2], a--c[3]")]
    [InlineData("graph complete over c", "c[1]--c[2], c[1]--c[3], c[2]--c[3]")]
    [InlineData("graph grid(2, 2)", "a--c[1], a--c[2], c[1]--c[3], c[2]--c[3]")]
    public void Links_and_graphs_join_the_right_nodes(string statements, string expected) =>
        Assert.Equal(expected, ShowLinks(ModelOf(Network(Nodes + statements))));

    [Theory]
    [InlineData("constant", "0 0; 0 0", "1 0; 0 1")]
    [InlineData("ramp", "0 1 0 0; 0 0 0 0; 0 0 0 1; 0 0 0 0", "1 0 0 0; 0 0 1 0")]
    [InlineData("sine(omega: 3)", "0 3 0 0; -3 0 0 0; 0 0 0 3; 0 0 -3 0", "1 0 0 0; 0 0 1 0")]
    public void Follow_gives_a_block_per_output(string shape, string s, string r)
    {
        Exosystem exosystem = ModelOf(Network(Nodes).Replace("ramp", shape).Replace("effort = 1", "output pace = speed")).Exosystem;
        Assert.Equal((s, r), (Show(exosystem.FlatS), Show(exosystem.FlatR)));
    }

    [Fact]
    public void Settings_reach_the_model() => Assert.Equal(
        new NetworkSettings { Gamma = 9, Epsilon = 0.1, Sigma = 0.1, Decay = 2, Coupling = 3, Sample = 0.01, Precision = Precision.Single },
        ModelOf(Network(Nodes + "gamma = 9; epsilon = 0.1; sigma = epsilon; decay = 2; coupling = 3; sample = 0.01; precision = single")).Settings);

    [Theory]
    [InlineData("node b = «Crat»(1); node d = Crat(2); link b -- d", "H2S101", "did you mean 'Cart'?")]
    [InlineData("node b = Cart(«mas»: 1)", "H2S101", "did you mean 'mass'?")]
    [InlineData("node b = «Cart()»", "H2S107", "needs a value for 'mass'")]
    [InlineData("node b = Cart(1, 2, «3»)", "H2S107", "takes 2 arguments, not 3")]
    [InlineData("node b = Cart(1, «mass»: 2)", "H2S107", "twice")]
    [InlineData("node b = Cart(drag: 1, «2»)", "H2S107", "needs a name")]
    [InlineData("node b = Cart(mass «=» 2); link a -- b", "H2S004", "colon")]
    [InlineData("node b = Cart«(»2\nlink a -- b", "H2S005", "')'")]
    [InlineData("node b[i in 1..3] = «Cart(1 / (i - 2))»", "H2S108", "'mass' for i = 2 is infinite")]
    [InlineData("node b[i in «3..1»] = Cart(1); link b[1] -- a", "H2S108", "backwards")]
    [InlineData("node b[i in 1«:»3] = Cart(1)", "H2S004", "1..4")]
    [InlineData("«b» = Cart(2); link a -- b", "H2S006", "'node b = ...'")]
    [InlineData("«a» -- c[1]", "H2S006", "begins with 'link'")]
    [InlineData("«for» i in 1..2 {\n link a -- c[i]\n}", "H2S006", "follows its statement")]
    [InlineData("link a -- c[1] «-»- c[2]", "H2S004", "each pair")]
    [InlineData("link c«(»1) -- a", "H2S004", "square brackets")]
    [InlineData("link a -- c[1] weight «=» 2", "H2S004", "leave out the '='")]
    [InlineData("«graph» = path", "H2S006", "leave out the '='")]
    [InlineData("«Ts» = 0.1", "H2S006", "'sample'")]
    [InlineData("node «a» = Cart(2); link a -- b", "H2S102", "already declared")]
    [InlineData("node «leader» = Cart(2); link leader -> a", "H2S102", "reference")]
    [InlineData("link a -- «b»; link b -- c[1]", "H2S101", "no node 'b'")]
    [InlineData("link a -- «c»", "H2S202", "c[1]")]
    [InlineData("link «a[1]» -- c[1]", "H2S202", "single node")]
    [InlineData("link c[i] -- «c[i + 1]» for i in 1..3", "H2S202", "no node 'c[4]' for i = 3; 'c' runs from 1 to 3")]
    [InlineData("link «c[i] -- c[2]» for i in 1..3", "H2S203", "'c[2]' cannot be linked to itself")]
    [InlineData("link «leader -- a»", "H2S203", "leader -> a")]
    [InlineData("link «a -> leader»", "H2S203", "leader -> a")]
    [InlineData("link a «-» c[1]", "H2S004", "'--' or '->'")]
    [InlineData("link a «<»- c[1]", "H2S002", "a -> b")]
    [InlineData("link a -- c[1] weight «0»", "H2S108", "above 0")]
    [InlineData("graph path; «link c[2] -> c[1]»", "H2S204", "'c[2]' and 'c[1]' are linked more than once")]
    [InlineData("graph «cicle»", "H2S101", "did you mean 'cycle'?")]
    [InlineData("graph «grid(2, 3)»", "H2S203", "needs 6 nodes, not 4")]
    [InlineData("graph path over «a»", "H2S203", "array")]
    [InlineData("gamma = «-1»", "H2S108", "above 0")]
    [InlineData("«gama» = 1", "H2S006", "did you mean 'gamma'?")]
    [InlineData("precision = «float»", "H2S108", "'single' or 'double'")]
    [InlineData("«S» = 0; R = 1", "H2S102", "one or the other")]
    public void A_mistake_in_a_statement_gets_one_diagnostic(string statements, string id, string words) =>
        AssertOne(Network(Nodes + statements), id, words);

    [Theory]
    [InlineData("network «N» { follow ramp }", "H2S201", "no nodes")]
    [InlineData("network «N» { node a = Cart(1) }", "H2S201", "follow ramp")]
    [InlineData("network N { node a = Cart(1); «S» = 0 }", "H2S201", "no 'R'")]
    [InlineData("network N { node a = Cart(1); S = «[0 1]»; R = 1 }", "H2S104", "square")]
    [InlineData("network N { node a = Cart(1); S = [0 1; 0 0]; R = «[1; 0]» }", "H2S104", "transposed")]
    [InlineData("network N { node a = Cart(1); node b = Cart(2); S = 0; R = «[1; 0]» }", "H2S104", "'Cart' has 1 output")]
    [InlineData("network N { node a = Cart(1); follow «sine» }", "H2S107", "'omega'")]
    [InlineData("network «Cart» { node a = Cart(1); follow ramp }", "H2S102", "already declared")]
    [InlineData(
        "agent W { A = 0; B = 1; C1 = 1; C2 = [1; 1] }\nnetwork N { node a = Cart(1); node «b» = W; node c = W; follow ramp }",
        "H2S205",
        "2 outputs")]
    [InlineData(
        "agent W(k) { A = 0; B = 1; C1 = 1; C2 = 1; effort = k }\nnetwork N { node «b»[i in 1..3] = W(1 - i); follow ramp }",
        "H2S108",
        "'b[2]' is -1")]
    [InlineData("«version 1»", "H2S006", "first statement")]
    [InlineData("«namespace Late»", "H2S006", "before its declarations")]
    public void A_mistake_in_a_whole_network_gets_one_error(string text, string id, string words) => AssertOne(Cart + text, id, words);

    [Theory]
    [InlineData("link a -- c[1] // h2sync-ignore H2S204: two cables", 0)]
    [InlineData("# h2sync-ignore h2s114, h2s204\n// Two cables.\n\nlink a -- c[1]", 0)]
    [InlineData("// h2sync-ignore H2S204\ngamma = 5\nlink a -- c[1]", 1)]
    [InlineData("link a -- c[1] // h2sync-ignore H2S114", 1)]
    public void A_comment_suppresses_a_warning_on_its_line_or_the_next(string statements, int warnings) =>
        Assert.Equal(warnings, Bind(Network($"{Nodes}graph path\n{statements}")).Diagnostics.Count);

    [Fact]
    public void An_error_cannot_be_suppressed() => Assert.Equal(
        ["H2S108", "H2S007"], Bind(Network(Nodes + "gamma = 0 // h2sync-ignore H2S108")).Diagnostics.Select(diagnostic => diagnostic.Descriptor.Id));
}
