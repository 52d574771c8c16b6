using H2Sync.Compiler.Binding;

namespace H2Sync.Compiler.Tests;

internal static class BoundAgents
{
    /// <summary>The agent for one value of each parameter.</summary>
    public static AgentModel Instantiate(this BoundAgent agent, ReadOnlySpan<double> arguments)
    {
        double[] results = new double[agent.Tape.Instructions.Count];
        agent.Tape.Run(arguments, results);
        return agent.Instantiate(arguments, results);
    }
}
