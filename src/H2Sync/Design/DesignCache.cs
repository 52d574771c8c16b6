namespace H2Sync;

internal sealed class DesignCache;
