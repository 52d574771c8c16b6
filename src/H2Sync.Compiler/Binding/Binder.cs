namespace H2Sync.Compiler.Binding;

internal static class Binder
{
    public static BoundFile Bind(SourceFile source, IModelHost host, CancellationToken cancellation = default) => throw new NotImplementedException();
}
