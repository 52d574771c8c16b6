using System.Numerics;

namespace H2Sync;

/// <summary>S has an eigenvalue off the imaginary axis.</summary>
public sealed class ExosystemOffAxisException : DesignException
{
    internal ExosystemOffAxisException(string message, Complex eigenvalue)
        : base(DesignFault.ExosystemOffAxis, message) => Eigenvalue = eigenvalue;

    /// <summary>An eigenvalue that is off the axis.</summary>
    public Complex Eigenvalue { get; }
}
