namespace H2Sync.Package.Tests;

public class ReadmeTests
{
    [Fact]
    public void The_model_that_it_shows_is_the_one_that_its_commands_use() =>
        Assert.Equal(File.ReadAllText(Repository.PathOf("examples/carts.h2net")), Markdown.Code("README.md", "h2net"));
}
