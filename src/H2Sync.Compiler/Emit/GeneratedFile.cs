namespace H2Sync.Compiler.Emit;

/// <summary>A file's name, without a folder, and its text.</summary>
internal sealed record GeneratedFile(string Name, string Text);
