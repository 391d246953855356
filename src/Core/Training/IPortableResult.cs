namespace Weft;

/// <summary>An <see cref="IPartialResult{TSelf}"/> that can travel between the machines of a cluster.</summary>
public interface IPortableResult
{
    /// <summary>Writes all that it has gathered, exactly.</summary>
    void Save(StateWriter state);

    /// <summary>Fills an empty result with what another saved.</summary>
    void Load(StateReader state);
}
