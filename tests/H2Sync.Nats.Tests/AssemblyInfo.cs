// These tests mostly wait for real time to pass, so more of them can run at once than there are cores.
[assembly: CollectionBehavior(MaxParallelThreads = 4)]
