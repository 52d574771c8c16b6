using H2Sync.Compiler.Binding;
using H2Sync.Compiler.Diagnostics;
using static H2Sync.Compiler.Tests.Models;

namespace H2Sync.Compiler.Tests;

public class AgentTests
{
    private const string Matrices = "agent Cart(mass) {\n    A = [0 1; 0 0]\n    B = [0; 1 / mass]\n    C1 = [1 0]\n    C2 = [1 0]\n}\n";

    [Fact]
    public void Equations_give_matrices_in_the_order_of_declaration()
    {
        AgentModel cart = Valid(Cart).Agents[0].Instantiate([2, 3]);
        Assert.Equal("0 1; 0 -1.5 | 0; 0.5 | 0 0; 0.5 0 | 1 0 | 0 0.1 | 1 0 | 0", Show(cart.Plant));
        Assert.Equal(["wind", "jitter"], cart.DisturbanceNames);
        Assert.Equal(1, cart.Effort);
    }

    [Fact]
    public void Equations_may_collect_terms_and_use_lets_and_earlier_signals()
    {
        BoundAgent agent = Valid("""
            agent Spring(k) {
                let stretch = a - b
                der(b) = k * stretch + 2 * (b - u) / 4 + b^1
                der(a) = 0
                state a; state b
                input u in -k..inf, spare
                measure a = a, gap = -stretch
                output z = gap + 3 * spare
            }
            """).Agents[0];
        AgentModel model = agent.Instantiate([10]);
        Assert.Equal("0 0; 10 -8.5 | 0 0; -0.5 0 |  | 1 0; -1 1 |  | -1 1 | 0 3", Show(model.Plant));
        Assert.Equal([new InputLimit(-10, double.PositiveInfinity), InputLimit.None], model.InputLimits);
    }

    [Fact]
    public void Keywords_and_the_names_of_matrices_can_be_names()
    {
        BoundAgent agent = Valid("""
            let sigma = 7
            agent class(C1, E, effort, state) {
                sigma = 0.5
                state input, in; input der; disturbance noise
                der(input) = in / C1 + sigma * der
                der(in) = E * noise - state * in
                measure output = input; output output = input
                effort = effort; noise = 2
            }
            """).Agents[0];
        AgentModel model = agent.Instantiate([2, 3, 4, 5]);
        Assert.Equal("0 0.5; 0 -5 | 7; 0 | 0; 3 | 1 0 | 0 | 1 0 | 0", Show(model.Plant));
        Assert.Equal((4, 2, 0.5), (model.Effort, model.Noise, model.Sigma));
    }

    [Fact]
    public void A_matrix_may_use_those_above_it_and_those_left_out_are_zero()
    {
        AgentModel model = Valid(Matrices.Replace("}", "E = [B zeros(2, 1)]; state p, v }")).Agents[0].Instantiate([4]);
        Assert.Equal("0 1; 0 0 | 0; 0.25 | 0 0; 0.25 0 | 1 0 | 0 0 | 1 0 | 0", Show(model.Plant));
        Assert.Equal(["p", "v", "u1"], model.StateNames.Concat(model.InputNames));
    }

    [Fact]
    public void A_matrix_does_not_take_the_place_of_a_constant_in_silence()
    {
        AssertOne("let A = 2\nagent Tank { A = -1 / A; B = 1 / «A»; C1 = 1; C2 = 1 }", "H2S113", "the matrix (line 2) or the constant");
        Valid("let A = -2\nagent Tank { A = A; B = 1 / A; C1 = 1; C2 = 1 }");
    }

    [Fact]
    public void The_comment_right_above_an_agent_documents_it() =>
        Assert.Equal("A cart.\nIt rolls.", Valid("// Not this.\n\n# A cart.\n// It rolls.\n" + Cart).Agents[0].Documentation);

    [Theory]
    [InlineData("[0; 1 / mass]", "«[0; 0; 1 / mass]»", "H2S104", "'B' has 3 rows, but 'Cart' has 2 states ('A' is 2x2, line 2)")]
    [InlineData("[0 1; 0 0]", "«[0 1 0; 0 0 1]»", "H2S104", "square")]
    [InlineData("[0 1; 0 0]\n    B = [0; 1 / mass]", "eye(3)\n    B = «[0; 1 / mass]»", "H2S104", "'A' is 3x3")]
    [InlineData("}", "E = eye(2); D1 = «[0 1 0]» }", "H2S104", "'Cart' has 2 disturbances ('E' is 2x2, line 6)")]
    [InlineData("}", "D2 = «[0; 1]» }", "H2S104", "1 output")]
    [InlineData("}", "state «p, v, w» }", "H2S104", "3 names")]
    [InlineData("}", "state p, «p» }", "H2S102", "already declared")]
    [InlineData("}", "«A» = 1 }", "H2S102", "already set (line 2)")]
    [InlineData("}", "«der(p) = 1» }", "H2S112", "not both")]
    [InlineData("}", "effort = «-1» }", "H2S108", "0 or above")]
    [InlineData("}", "effort = «[1 2]» }", "H2S104", "one number")]
    [InlineData("}", "input u in «1..-1» }", "H2S108", "lower limit")]
    [InlineData("}", "«gamma» = 1 }", "H2S006", "belongs in a network")]
    [InlineData("}", "«k» = 1; E = [k; 0] }", "H2S006", "let k")]
    [InlineData("[0 1; 0 0]", "«[0 1/0; 0 0]»", "H2S301", "row 1, column 2")]
    [InlineData("[0 1; 0 0]", "eye(«mass»)", "H2S108", "depends on a parameter")]
    [InlineData("(mass)", "(mass, k = «2 * mass»)", "H2S108", "constant")]
    [InlineData("(mass)", "(mass, «mass»)", "H2S102", "already declared")]
    [InlineData("(mass)", "(mass, «spare»)", "H2S114", "never uses")]
    [InlineData("[0; 1 / mass]", "[«mas»; 1 / mas]", "H2S101", "did you mean 'mass'?")]
    [InlineData("[0 1; 0 0]", "0 «1»; 0 0]", "H2S004", "end of the statement")]
    [InlineData("[0 1; 0 0]", "«[»0 1; 0 0", "H2S005", "never closed")]
    [InlineData("{\n    A = [0 1; 0 0]\n    B = [0; 1 / mass]\n    C1 = [1 0]\n    C2 = [1 0]\n}", "«{»\n    A = 1\n", "H2S005", "'}'")]
    [InlineData("C1 =", "«C» =", "H2S006", "'C1' gives the measurements")]
    [InlineData("}", "«b» = 0.1; E = [b; 0] }", "H2S006", "did you mean 'B'? For a constant, write 'let b = ...'")]
    [InlineData("}", "«B»(2) = 1 }", "H2S004", "as a whole")]
    [InlineData("= [0 1; 0 0]", "«=»\n\n 0 1\n 0 0", "H2S004", "stands in brackets")]
    [InlineData("[0; 1 / mass]", "0; «1» / mass]", "H2S004", "between '[' and ']'")]
    [InlineData("[0; 1 / mass]", "0; «mass»]", "H2S006", "begins with 'mass'")]
    [InlineData("}", "«end»", "H2S006", "ends with '}'")]
    [InlineData("(mass)", "(mass«:» 1)", "H2S004", "default with '='")]
    [InlineData("agent", "«agnet»", "H2S006", "did you mean 'agent'?")]
    public void A_mistake_in_the_matrix_form_gets_one_error(string right, string wrong, string id, string words) =>
        AssertOne(
            Matrices.Replace(right, wrong) + "network N { node a = Cart(1, 2); follow ramp }".Replace(", 2", wrong.Contains("spare") ? ", 2" : ""),
            id,
            words);

    [Theory]
    [InlineData("drag * speed", "«drag * speed * speed» * 2", "H2S109", "nonlinear in 'speed'")]
    [InlineData("drag * speed", "drag * «sin(position)»", "H2S109", "'sin(position)'")]
    [InlineData("drag * speed", "«drag / speed»", "H2S109", "nonlinear")]
    [InlineData("drag * speed", "drag * «speed^2»", "H2S109", "nonlinear")]
    [InlineData("drag * speed", "«drag * 9.81»", "H2S109", "constant term")]
    [InlineData("= speed", "= «1 + 2» + speed", "H2S109", "constant term")]
    [InlineData("= speed", "= «mass»", "H2S109", "constant term")]
    [InlineData("= speed", "= «der»(speed)", "H2S111", "left of '='")]
    [InlineData("= speed", "= «speed» / 0", "H2S301", "not finite")]
    [InlineData("0.1 * jitter", "«force»", "H2S111", "cannot depend on the input")]
    [InlineData("place = position", "place = position + «wind»", "H2S111", "cannot depend on the disturbance")]
    [InlineData("place = position", "«place»", "H2S112", "needs one")]
    [InlineData("effort = 1", "effort = «speed»", "H2S111", "signal 'speed'")]
    [InlineData("der(position)", "der(«postion»)", "H2S101", "did you mean 'position'?")]
    [InlineData("der(position) = speed\n    der(speed)", "der(speed) = speed\n    der(«speed»)", "H2S102", "der(speed)")]
    [InlineData("wind, jitter", "wind, jitter, «mass»", "H2S102", "already declared")]
    [InlineData("position, speed", "position «speed»", "H2S004", "comma")]
    [InlineData("der(position)", "«position»'", "H2S006", "'der(x) = ...'")]
    [InlineData("der(speed)", "«mass» * der(speed)", "H2S006", "alone on the left")]
    [InlineData("der(speed)", "der(speed) «*» mass", "H2S004", "alone to the left")]
    [InlineData("der(speed)", "der(der«(»position))", "H2S004", "second derivative")]
    [InlineData("measure seen", "«seen»", "H2S006", "'measure y = ...'")]
    [InlineData(" + 0.1", "\n «+» 0.1", "H2S004", "continue the line above")]
    [InlineData("place = position", "place = [«position»; speed]", "H2S111", "signal 'position'")]
    [InlineData("input force", "input force in [-1, 1«]»", "H2S004", "1..4")]
    [InlineData("measure", "«mesure»", "H2S006", "did you mean 'measure'?")]
    public void A_mistake_in_the_equation_form_gets_one_error(string right, string wrong, string id, string words) =>
        AssertOne(Network("node a = Cart(1)").Replace(right, wrong), id, words);

    [Fact]
    public void A_parameter_that_is_misspelt_in_its_declaration_gets_one_error() =>
        AssertOne(Network("node a = Cart(mass: 1)").Replace("(mass,", "(mas,").Replace("/ mass", "/ «mass»"), "H2S101", "did you mean 'mas'?");

    [Fact]
    public void Two_mistakes_get_two_errors()
    {
        string text = Matrices.Replace("[0; 1 / mass]", "[0; 0; 1 / mass]").Replace("C1 = [1 0]", "C1 = [1 0 0 0]") + "let x = (1\nlet y = z";
        Assert.Equal(["H2S104", "H2S104", "H2S005", "H2S101"], Bind(text).Diagnostics.Select(diagnostic => diagnostic.Descriptor.Id));
    }

    [Theory]
    [InlineData("[0; 1 / mass]", "[0, 1 / mass]", "[0, 1 / mass]'")]
    [InlineData("[0; 1 / mass]", "[0, 1] / mass", "([0, 1] / mass)'")]
    [InlineData("[0; 1 / mass]", "[0; 1 / mass]'", "[0; 1 / mass]")]
    [InlineData("1 / mass", "1 / Mass", "1 / mass")]
    [InlineData("C2", "c2", "C2")]
    [InlineData("    B =", "    k = 2\n    B = k *", "    let k = 2\n    B = k *")]
    [InlineData("    C2 = [1 0]\n", "", "    C2 = zeros(1, 2)\n")]
    public void A_fix_mends_its_error(string right, string wrong, string mended)
    {
        Diagnostic error = Assert.Single(Bind(Matrices.Replace(right, wrong)).Diagnostics);
        string result = Apply(error.Fixes[0]);
        Assert.Equal(Matrices.Replace(right, mended), result);
        Valid(result);
    }
}
