namespace H2Sync.Compiler.Tests;

/// <summary>Valid models that together use every statement.</summary>
internal static class Samples
{
    private const string Everything = """
        version 1
        namespace Shop.Fleet
        import "cart.h2net"

        let n = 2 // h2sync-ignore H2S204
        let K = np.array([[0., 1.],   # rows
                          [-2., -3.]])

        agent Stage(k, lag = 0.5) {
            let half = k / 2
            state p, v; input push in -k..k
            A = K + diag([0 -lag^2]) ... more
                - 0 * kron(1, eye(2)) @ inv([k 1; 0 lag]) @ inv(K)
            B = [0 half]'
            E = [B zeros(2, 1)]
            C1 = [1 0]; D1 = [0 0.1]
            C2 = C1
            effort = 1
        }

        network Mixed {
            node car from "fleet.csv" = Cart(drag: 1)
            node stage[i in 1..2 * n] = Stage(k: 1 + sqrt(i))
            graph grid(n, 2) over stage weight 2
            link car[i] -> stage[i] weight 1 / i for i in 1..n
            links from "links.csv"
            follow constant
            sample = 0.01; precision = single

            scenario Storm {
                duration = 4; seed = 3; loss = 0.1; delay = 2
                stage[i].x = [i, 0] for i in 1..n
                leader.v = 1
                disturb van.wind = step(2, at: 1)
                disturb stage[1] = noise(0.1)
                fail leader -> van from 1 to 2
            }
        }

        """;

    /// <summary>What the models import and read.</summary>
    public static (string Name, string Text)[] Files { get; } =
    [
        ("cart.h2net", Models.Cart),
        ("fleet.csv", "name;mass\nvan;1,5\n\"bus\";2\n"),
        ("links.csv", "from,to,weight,direction\nleader,van,2,->\nvan,car[2],0.5,--\n"),
    ];

    public static IReadOnlyList<string> Texts { get; } =
    [
        Everything,
        Everything,
        .. new[] { "ring", "platoon", "microgrid", "mixed" }.Select(name => File.ReadAllText(Repository.DesignCase(name + ".h2net"))),
        File.ReadAllText(Repository.ErrorCase("valid_matrices.h2net")),
    ];
}
