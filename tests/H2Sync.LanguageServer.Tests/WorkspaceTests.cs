using System.Threading.Channels;
using H2Sync.Compiler;
using H2Sync.LanguageServer.Documents;

namespace H2Sync.LanguageServer.Tests;

public class WorkspaceTests
{
    [Fact]
    public async Task A_slow_design_holds_up_no_request_and_a_newer_edit_cancels_it()
    {
        string path = MemoryHost.PathOf("model.h2net");
        var events = Channel.CreateUnbounded<string>();
        var workspace = new Workspace(
            (analysis, staleness) =>
            {
                if (analysis.Source.Text == "// slow")
                {
                    events.Writer.TryWrite("started");
                    staleness.WaitHandle.WaitOne();
                    events.Writer.TryWrite("cancelled");
                }

                return [];
            },
            (source, _) => events.Writer.TryWrite("shown " + source.Text),
            fault => events.Writer.TryComplete(fault));

        workspace.Update(new SourceFile(path, "// slow"));
        Assert.Equal("started", await events.Reader.ReadAsync());
        Assert.NotNull(await workspace.AnalysisAsync(path, CancellationToken.None));
        workspace.Update(new SourceFile(path, "// quick"));
        Assert.Equal(["cancelled", "shown // quick"], new[] { await events.Reader.ReadAsync(), await events.Reader.ReadAsync() }.Order());
    }
}
