using System.Reflection;
using PublicApiGenerator;

namespace H2Sync.Package.Tests;

/// <summary>Everything in PublicApi/ is a promise: lines may be added there, but never changed or removed.</summary>
public class PublicApiTests
{
    [Theory]
    [InlineData("H2Sync")]
    [InlineData("H2Sync.Nats")]
    [InlineData("H2Sync.Reporting")]
    public Task The_public_API_is_the_one_on_record(string assembly)
    {
        var options = new ApiGeneratorOptions { IncludeAssemblyAttributes = false, DenyNamespacePrefixes = ["System"] };
        return Verify(Assembly.Load(assembly).GeneratePublicApi(options)).UseDirectory("PublicApi").UseFileName(assembly);
    }
}
