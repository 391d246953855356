using Orleans.Concurrency;

namespace Weft.Orleans;

/// <summary>A silo of the cluster.</summary>
[GenerateSerializer, Immutable]
internal sealed record Member(SiloAddress Address, string Name)
{
    public override string ToString() => $"{Name} ({Address.Endpoint})";
}

internal interface IRosterGrain : IGrainWithIntegerKey
{
    [ResponseTimeout("00:00:05")]
    Task<Member[]> ActiveSilos();
}

/// <summary>Tells the client what Orleans' membership knows. It runs on whichever silo is asked, so no dead one can hold it up.</summary>
[StatelessWorker(1), GrainType("weft.roster")]
internal sealed class RosterGrain(IClusterMembershipService membership, IClusterManifestProvider manifests) : Grain, IRosterGrain
{
    public Task<Member[]> ActiveSilos() => Task.FromResult<Member[]>(
    [
        .. from member in membership.CurrentSnapshot.Members.Values
           where member.Status == SiloStatus.Active && MayHaveWeft(member.SiloAddress)
           orderby member.SiloAddress
           select new Member(member.SiloAddress, member.Name),
    ]);

    // The manifest of a silo that has just joined may be on its way still.
    private bool MayHaveWeft(SiloAddress silo) =>
        !manifests.Current.Silos.TryGetValue(silo, out var manifest) || manifest.Grains.ContainsKey(GrainType.Create(WorkerGrain.TypeName));
}
